// The five-stage coefficients that Wong (2009) prints, and a way to run `auto-rk` with them in place of its own table.

import { modulus } from '../src/analysis/relaxation/complex.ts';
import { dissipationSymbol, type CellFlow, type Discretisation } from '../src/analysis/relaxation/footprint.ts';
import { amplification, type Multistage } from '../src/analysis/relaxation/multistage.ts';
import { stepMargin, type Scheme } from '../src/analysis/relaxation/scheme-design.ts';
import { tabulatedFlows, type SchemeTable } from '../src/analysis/relaxation/table-design.ts';
import { tables } from '../src/solve/smoothers/auto-rk/scheme-table.ts';

type Level = Discretisation['level'];

/** Gives a scheme for one entry of the table. `own` is Wakeline's entry, and `global` is Wakeline's version B. */
export type Choice = (entry: { level: Level; flow: CellFlow; own: Scheme; global: Scheme }) => Scheme;

/** Runs 3, 6, 9 and 12 of his Table 9: for a flow along the cell, and for one at 45 degrees to it. */
const printed: Record<Level, Record<'aligned' | 'oblique', Multistage>> = {
  coarse: {
    aligned: { shares: [0.255, 0.236, 0.465, 0.652, 1], blends: [1, 0.381, 0.217, 0.513, 0.0321] },
    oblique: { shares: [0.407, 0.363, 0.55, 1, 1], blends: [1, 0.0008, 0.18, 0.41, 0.001] },
  },
  fine: {
    aligned: { shares: [0.3304, 0.1672, 0.5126, 0.5, 1], blends: [1, 0, 0.6785, 0.4332, 0] },
    oblique: { shares: [0.5574, 0.2895, 0.7391, 0.9166, 1], blends: [1, 0, 0.6424, 0, 0] },
  },
};

/** The table has no steps. So each scheme gets the longest that is stable on its levels, less the margin of Wakeline's own. */
function withStep(scheme: Multistage, levels: Level[]): Scheme {
  const phases = Array.from({ length: 90 }, (_, k) => (Math.PI * (k + 1)) / 90);
  const waves = levels.flatMap((level) =>
    phases.flatMap((phase) => [0, 0.5, 1].map((speed) => [dissipationSymbol(level, phase), speed * Math.sin(phase)])),
  );
  const isStable = (step: number) =>
    waves.every(([damping, convection]) => modulus(amplification(scheme, step * damping, step * convection)) <= 1.0001);
  let longest = 0;
  while (isStable(longest + 0.01)) longest += 0.01;
  return { ...scheme, step: longest / stepMargin };
}

/** Two candidates for his version B: one of his fine-grid schemes, in every cell of every level. */
export const [alignedAlone, obliqueAlone] = [printed.fine.aligned, printed.fine.oblique].map((scheme) =>
  withStep(scheme, ['fine', 'coarse']),
);

/** His version C: the scheme for the cell's level, and for the nearer of his two angles. */
export const wongsTable: Choice = ({ level, flow }) =>
  withStep(printed[level][flow.angle < 22.5 ? 'aligned' : 'oblique'], [level]);

/** While `work` runs, `solver.selection=local` takes its schemes from `choose`. */
export async function withSchemes<Result>(choose: Choice, work: () => Promise<Result>): Promise<Result> {
  const kept = { ...tables };
  const replaced = ({ global, ...levels }: SchemeTable): SchemeTable => {
    const entries = (level: Level) =>
      tabulatedFlows.map((flow, entry) => choose({ level, flow, own: levels[level][entry], global }));
    return { global, fine: entries('fine'), coarse: entries('coarse') };
  };
  Object.assign(tables, { scalar: replaced(kept.scalar), matrix: replaced(kept.matrix) });
  try {
    return await work();
  } finally {
    Object.assign(tables, kept);
  }
}
