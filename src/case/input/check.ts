import { bodyTypes, shapeKeys } from '../../grid/shapes/bodies.ts';
import { limits } from '../../base/limits.ts';
import { checkDomain } from './check-domain.ts';
import type { BodyInput, CaseInput, Scheme } from '../schema.ts';
import { defaultScheme, schemesWith } from '../schemes.ts';
import { checkKeysBelong, keysSet, refuse } from './refuse.ts';
import { givesField } from '../first-field.ts';
import { checkMotionKeys } from '../motion/check-motion.ts';
import { hasTransition } from '../transition.ts';

export const gridSizeKeys = ['around', 'normal', 'wallSpacing', 'farField', 'wake', 'wakeAngle', 'refine'] as const;

const bodyKeys = Object.fromEntries(Object.entries(bodyTypes).map(([kind, { keys = [] }]) => [kind, keys]));

/** Refuses keys that are each valid but cannot work together. Every message starts with the key at fault. */
export function checkCase(input: CaseInput): void {
  checkGrid(input);
  checkDomain(input);
  checkShape('body', input.body ?? {});
  input.bodies?.forEach((body, position) => checkShape(`bodies[${position}]`, body));
  checkMotionKeys('motion', input.motion ?? {}, input);
  input.bodies?.forEach(({ motion = {} }, position) => checkMotionKeys(`bodies[${position}].motion`, motion, input));
  checkTransition(input);
  checkStart(input);
  checkTime(input);
  if (input.solver?.tolerance !== undefined && input.solver.iterations !== undefined) {
    refuse('solver.iterations', 'cannot be set together with solver.tolerance. Keep one of them.');
  }
}

function checkGrid({ grid = {}, body = {} }: CaseInput): void {
  if (grid.file !== undefined) {
    const [unused] = [
      ...keysSet(body).map((key) => `body.${key}`),
      ...gridSizeKeys
        .filter((key) => grid[key] !== undefined && (key !== 'refine' || grid.refine !== 1))
        .map((key) => `grid.${key}`),
    ];
    if (unused) refuse(unused, 'has no effect with grid.file, which fixes the body and the grid. Keep one of them.');
  } else if (grid.boundaries?.length || grid.map) {
    refuse(grid.map ? 'grid.map' : 'grid.boundaries', 'describes a grid file. Set grid.file too, or remove it.');
  }
  for (const { edge, from, to } of grid.boundaries ?? []) {
    if (from !== undefined && to !== undefined && from === to) {
      refuse('grid.boundaries', `has an empty range on ${edge}: "from" and "to" are both ${from}.`);
    }
  }
  const cells = (grid.around ?? 1) * (grid.normal ?? 1);
  if (cells > limits.cells) {
    refuse('grid.around', `times grid.normal is ${count(cells)} cells, and the limit is ${count(limits.cells)}.`);
  }
  if ((grid.wallSpacing ?? 0) >= (grid.farField ?? Infinity)) {
    refuse('grid.wallSpacing', `must be well below grid.farField (${grid.farField}).`);
  }
}

/** `section` is `body`, or an entry of `bodies`. */
function checkShape(section: string, { kind = 'cylinder', ...body }: BodyInput): void {
  checkKeysBelong(section, Object.fromEntries(shapeKeys.map((key) => [key, body[key]])), kind, bodyKeys);
  const { needs } = bodyTypes[kind];
  if (needs?.oneOf.every((key) => body[key] === undefined)) {
    const names = needs.oneOf.map((key) => `${section}.${key}`).join(' or ');
    refuse(`${section}.kind`, `is ${kind}, which needs ${names}${needs.example ? `, such as ${needs.example}` : ''}.`);
  }
  if (body.file !== undefined && body.points !== undefined) {
    refuse(`${section}.points`, `cannot be set together with ${section}.file. Keep one of them.`);
  }
  if (body.inPlace && kind !== 'airfoil') {
    refuse(`${section}.inPlace`, `keeps the coordinates of a file or of points, and a ${kind} has none. Remove it.`);
  }
  // A line break would split the header of a table.
  if (/\p{Cc}/u.test(body.name ?? '') || body.name?.trim() === '') {
    refuse(`${section}.name`, 'must be visible text on one line.');
  }
}

function checkTransition({ flow = {} }: CaseInput): void {
  if (hasTransition({ flow }) && flow.model !== 'spalart-allmaras') {
    const model = flow.model ?? 'laminar';
    refuse('flow.transition', `needs flow.model spalart-allmaras, and the model is ${model}. Set that, or use none.`);
  }
  if (flow.turbulenceIntensity !== undefined && !hasTransition({ flow })) {
    refuse('flow.turbulenceIntensity', 'only moves transition. Set flow.transition to free, or remove it.');
  }
}

function checkStart({ start = {}, flow = {}, time = {} }: CaseInput): void {
  if (start.from !== undefined && givesField(start)) {
    refuse('start.from', 'cannot be set together with a first field, which is the flow at time 0. Keep one of them.');
  }
  if (flow.still && time.scheme === 'steady') {
    refuse(
      'flow.still',
      'is for bodies that move, but time.scheme is steady. Use an unsteady scheme, such as esdirk4.',
    );
  }
}

function checkTime({ time = {}, solver = {}, output = {} }: CaseInput): void {
  const scheme = time.scheme ?? defaultScheme;
  const [schemesWithEstimate, iteratingSchemes]: Scheme[][] = [schemesWith('estimateGain'), schemesWith('iterates')];
  if (time.step !== undefined && time.tolerance !== undefined) {
    refuse('time.tolerance', 'cannot be set together with time.step. Keep one of them.');
  }
  if (time.tolerance !== undefined && scheme !== 'auto' && !schemesWithEstimate.includes(scheme)) {
    const instead = scheme === 'steady' ? 'solver.tolerance' : 'time.step';
    refuse(
      'time.tolerance',
      `needs an error estimate, and ${scheme} has none. Set ${instead}, or use one of ${schemesWithEstimate.join(', ')}.`,
    );
  }
  if (solver.method === 'newton-krylov' && !iteratingSchemes.includes(scheme)) {
    refuse(
      'solver.method',
      `is newton-krylov, which solves implicit time steps, and ${scheme} ${scheme === 'auto' ? 'starts with' : 'has'} none to solve. ` +
        `Set it to multigrid, or set time.scheme to one of ${iteratingSchemes.join(', ')}.`,
    );
  }
  if (scheme === 'steady' && output.averageFrom !== undefined) {
    refuse('output.averageFrom', 'has no meaning where time.scheme is steady. Remove it, or use an unsteady scheme.');
  }
  const intervals = {
    'time.step': time.step,
    'output.fieldInterval': output.fieldInterval,
    'output.frameInterval': output.frameInterval,
  };
  for (const [key, interval = Infinity] of Object.entries(intervals)) {
    const steps = Math.ceil((time.duration ?? time.maxDuration ?? 0) / interval);
    if (steps > limits.steps) {
      refuse(
        key,
        `asks for ${count(steps)} steps, and the limit is ${count(limits.steps)}. Raise it, or shorten time.duration.`,
      );
    }
  }
}

function count(value: number): string {
  return value.toLocaleString('en-US');
}
