// The table of time schemes. Each has a file of its name in src/time/schemes/, which says how it steps.

/** What defaults, checks and studies must know of a time scheme. */
export interface SchemeTraits {
  order: number;
  /** Steps in a period that hold the error in a force's amplitude near half a percent. Explicit schemes find their own. */
  usualSteps?: number;
  /** The fewest steps a period that a study tries. */
  fewestSteps?: number;
  /** How it uses the stage solver, if it does: it iterates to a tolerance, or by default a fixed number of times. */
  iterates?: 'to a tolerance' | number;
  /**
   * Only for a scheme with an embedded error estimate: the largest lift error over a period, divided by the root mean
   * square of the steps' estimates. It was measured on shedding and pitching flows, and set at about half of the
   * highest value. A high gain costs nothing where stability sets the step.
   */
  estimateGain?: number;
  /** Only for a Rosenbrock scheme: whether it takes the whole Jacobian, or its projection on a small Krylov space. */
  jacobian?: 'whole' | 'projected';
  /** Marks a scheme whose failed step is not halved, since that would hide that `time.step` is too long for it. */
  keepsStep?: true;
}

const iterates = 'to a tolerance';

const table = {
  esdirk4: { order: 4, usualSteps: 16, fewestSteps: 12, iterates, estimateGain: 50 },
  esdirk3: { order: 3, usualSteps: 30, fewestSteps: 24, iterates, estimateGain: 80 },
  esdirk5: { order: 5, usualSteps: 14, fewestSteps: 12, iterates, estimateGain: 5 },
  bdf1: { order: 1, usualSteps: 2000, fewestSteps: 384, iterates },
  bdf2: { order: 2, usualSteps: 120, fewestSteps: 48, iterates },
  bdf3: { order: 3, usualSteps: 80, fewestSteps: 48, iterates },
  'adi-bdf2': { order: 2, usualSteps: 720, fewestSteps: 384, keepsStep: true },
  'hybrid-bdf2': { order: 2, usualSteps: 120, fewestSteps: 48, iterates: 5 },
  rk4: { order: 4 },
  dopri5: { order: 5, estimateGain: 100 },
  rosenbrock4: { order: 4, usualSteps: 60, fewestSteps: 24, iterates, estimateGain: 4, jacobian: 'whole' },
  rok4: { order: 4, estimateGain: 100, jacobian: 'projected' },
} satisfies Record<string, SchemeTraits>;

export type TimeScheme = keyof typeof table;

export const defaultScheme = 'esdirk4' satisfies TimeScheme;
export const traits: Record<TimeScheme, SchemeTraits> = table;
export const timeSchemes = Object.keys(table) as TimeScheme[];

export function isTimeScheme(scheme: string): scheme is TimeScheme {
  return scheme in table;
}

/** Whether a run under this scheme starts by looking for a steady flow, where one may exist. */
export function seeksSteadyFlow(scheme: string | undefined): scheme is 'steady' | 'auto' {
  return scheme === 'steady' || scheme === 'auto';
}

/** The traits of any `time.scheme`. A steady run has none, and `auto` has those of the scheme that it may go on with. */
export function traitsOf(scheme: TimeScheme | 'steady' | 'auto'): Partial<SchemeTraits> {
  return scheme === 'steady' ? {} : traits[scheme === 'auto' ? defaultScheme : scheme];
}

export function isExplicit(scheme: string): boolean {
  return isTimeScheme(scheme) && traits[scheme].usualSteps === undefined;
}

export function schemesWith(trait: keyof SchemeTraits): TimeScheme[] {
  return timeSchemes.filter((scheme) => traits[scheme][trait] !== undefined);
}
