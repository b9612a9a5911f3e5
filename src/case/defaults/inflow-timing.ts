import { inflowFormula, inflowSpeed } from '../../grid/boundary-values.ts';
import { Halo } from '../../grid/connectivity/halo.ts';
import type { Block } from '../../grid/block.ts';

export interface InflowTiming {
  /** The period of a sine wave with the inflow's amplitude and steepest slope. It is infinite for a steady inflow. */
  period: number;
  /** When the inflow last changes. It is infinite if that is not before the horizon. */
  lastChange: number;
}

const samples = 1500;
const mostFaces = 8;
const differenceStep = 1e-6;

/** The speed against time at a few faces of the inflows whose formulas use `t`. */
export function varyingInflows(blocks: Block[]): ((time: number) => number)[] {
  const varies = (boundary: Block['boundaries'][number]) =>
    boundary.kind === 'inflow' && inflowFormula(boundary).uses.has('t');
  if (!blocks.some(({ boundaries }) => boundaries.some(varies))) return [];
  const faces = new Halo(blocks).boundaryFaces().filter(({ boundary }) => varies(boundary));
  const sampled = faces.filter((_, at) => at % Math.ceil(faces.length / mostFaces) === 0);
  return sampled.map((face) => (time) => inflowSpeed(face, time));
}

/** How a grid's inflows change up to a time, from samples of their formulas. */
export function inflowTiming(blocks: Block[], horizon: number): InflowTiming {
  const timing = { period: Infinity, lastChange: 0 };
  // The samples are closest at the start. Their gaps are uneven, so that they cannot alias a periodic inflow.
  const times = Array.from({ length: samples }, (_, at) => horizon * ((at + 1) / samples) ** 2);
  for (const speedAt of varyingInflows(blocks)) {
    const speeds = times.map(speedAt);
    const slopes = times.map((time, at) => Math.abs(speedAt(time + differenceStep) - speeds[at]) / differenceStep);
    const [finite, steepest] = [speeds.filter(Number.isFinite), Math.max(0, ...slopes.filter(Number.isFinite))];
    if (steepest > 0)
      timing.period = Math.min(timing.period, (Math.PI * (Math.max(...finite) - Math.min(...finite))) / steepest);
    const last = speeds.findLastIndex((speed) => !(Math.abs(speed - speeds[samples - 1]) < 1e-5));
    if (last >= 0) timing.lastChange = Math.max(timing.lastChange, last > 0.95 * samples ? Infinity : times[last + 1]);
  }
  return timing;
}
