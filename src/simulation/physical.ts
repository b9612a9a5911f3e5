import type { Case } from '../case/schema.ts';
import { realNumbers, unitsOfResults } from '../case/units.ts';
import type { ForceSummary } from './history/history.ts';

/** A run's results in the units of its case. They are null unless the run is done. */
export interface Physical {
  reynolds: number;
  /** The real Mach number. The case's `flow.mach` is the one that was solved at. */
  mach: number;
  /** The mean lift and drag, in newtons for each metre of span. */
  lift: number | null;
  drag: number | null;
  /** The frequency of the shedding, in hertz. It is null wherever the Strouhal number is. */
  frequency: number | null;
}

/** What a summary gains where the case has `units`. */
export function physicalResults(
  { units, flow }: Case,
  { status, cl, cd, strouhal }: ForceSummary & { status: string },
): { physical?: Physical } {
  if (!units) return {};
  const { force, frequency } = unitsOfResults(units, flow.referenceArea);
  const scaled = (value: number | null, unit: number) => (status === 'done' && value !== null ? value * unit : null);
  return {
    physical: {
      ...realNumbers(units),
      lift: scaled(cl.mean, force),
      drag: scaled(cd.mean, force),
      frequency: scaled(strouhal, frequency),
    },
  };
}
