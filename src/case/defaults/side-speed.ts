import { parseFormula } from '../../grid/formula.ts';
import type { CaseInput } from '../schema.ts';
import type { Point } from '../../grid/polygon.ts';
import { toDigits } from '../../base/to-digits.ts';

/** Whether an inflow that changes counts with its peak, or with its speed at time 0. */
type When = 'peak' | 'start';

const samples = 32;
/** An inflow's peak is looked for up to this time, in L/U, at this many instants. */
const [horizon, instants] = [200, 400];
const cache = new WeakMap<object, number>();

/**
 * The greatest speed of a wall or an inflow. Formulas count only in a box, because only there does the case
 * say where the sides lie.
 */
export function fastestSide({ domain, grid }: Pick<CaseInput, 'domain' | 'grid'>, when: When = 'peak'): number {
  if (!domain) {
    return Math.max(
      0,
      ...(grid?.boundaries ?? []).map(({ speed }) => (typeof speed === 'number' ? Math.abs(speed) : 0)),
    );
  }
  if (when === 'start') return fastestOfBox(domain, when);
  if (!cache.has(domain)) cache.set(domain, fastestOfBox(domain, when));
  return cache.get(domain)!;
}

function fastestOfBox(
  { x = [0, 1], y = [0, 1], left, right, bottom, top }: NonNullable<CaseInput['domain']>,
  when: When,
): number {
  const speeds = [left, right, bottom, top].flatMap((side, at) => {
    if (typeof side !== 'object' || side.speed === undefined) return [];
    const formula = parseFormula(side.speed, 'The speed of a side');
    const points = Array.from({ length: samples }, (_, sample): Point => {
      const along = ([from, to]: number[]) => from + ((sample + 0.5) / samples) * (to - from);
      return at < 2 ? [x[at], along(y)] : [along(x), y[at - 2]];
    });
    const fastestAt = (time: number) =>
      Math.max(0, ...points.map((point) => Math.abs(formula.at(...point, time))).filter(Number.isFinite));
    return when === 'peak' && formula.uses.has('t') ? peakOf(fastestAt) : fastestAt(0);
  });
  return Math.max(0, ...speeds);
}

/** The peak of a speed that changes in time. One that keeps growing has none, and counts as it is at time 0. */
function peakOf(speedAt: (time: number) => number): number {
  // The gaps are uneven, so that they cannot alias a periodic speed.
  const speeds = Array.from({ length: instants + 1 }, (_, at) => speedAt(horizon * (at / instants) ** 2));
  const [early, whole] = [Math.max(...speeds.slice(0, 0.9 * instants)), Math.max(...speeds)];
  return whole > 1.02 * early ? speeds[0] : toDigits(whole, 3);
}
