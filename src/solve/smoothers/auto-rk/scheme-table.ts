import type { Discretisation } from '../../../analysis/relaxation/footprint.ts';
import type { Scheme } from '../../../analysis/relaxation/scheme-design.ts';
import { tableAxes, type SchemeTable } from '../../../analysis/relaxation/table-design.ts';
import type { Case } from '../../../case/schema.ts';
import type { Uniform } from '../../../gpu/uniforms.ts';
import written from './relaxation-table.json' with { type: 'json' };

/** Written by `npm run relaxation-table`. */
export const tables: Record<Discretisation['dissipation'], SchemeTable> = written;

/** The share of the best step that a cautious user takes: about that of Wong's default, 0.8, in his optimised steps. */
const caution = 0.6;

/** The schemes that a level's cells choose from. */
export function schemesFor(selection: Case['solver']['selection'], { dissipation, level }: Discretisation): Scheme[] {
  const { global, [level]: local } = tables[dissipation];
  return { local, global: [global], safe: [{ ...global, step: caution * global.step }] }[selection];
}

const mostStages = 5;

/** As an array of the `Scheme` of shaders/multistage/schemes.wgsl. */
export function packSchemes(schemes: Scheme[]): Float32Array {
  const pack = ({ step, shares, blends }: Scheme) => {
    const stages = Array.from({ length: mostStages }, (_, stage) => [shares[stage] ?? 0, blends[stage] ?? 0]);
    return [step, 0, ...stages.flat()];
  };
  return Float32Array.from(schemes.flatMap(pack));
}

function borders(values: number[], between: (a: number, b: number) => number): number[] {
  return [0, 1, 2, 3].map((k) => (k + 1 < values.length ? between(values[k], values[k + 1]) : 1e30));
}

const { mach, angle, aspect } = tableAxes;

/** The `Axes` of shaders/multistage/select_scheme.wgsl. */
export const axes: Uniform = {
  counts: [mach.length, angle.length, aspect.length, 0],
  mach: borders(mach, (a, b) => (a + b) / 2),
  angle: borders(angle, (a, b) => (a + b) / 2),
  aspect: borders(aspect, (a, b) => Math.sqrt(a * b)),
};
