// A boundary's values: their defaults, and the speeds that they give at its faces.
import type { BoundaryEntry } from './boundary-entry.ts';
import type { BoundaryFace, Halo } from './connectivity/halo.ts';
import { parseFormula, type Formula } from './formula.ts';
import { senseOf, type Boundary } from './block.ts';
import type { Point } from './polygon.ts';

export type Description = Omit<Boundary, 'edge' | 'from' | 'to' | 'partner'>;

/**
 * A boundary's kind and values, with defaults. A wall of the domain is held at the free stream's temperature, and a
 * body's is adiabatic.
 */
export function describedBoundary(entry: Omit<BoundaryEntry, 'edge'>, isSide: boolean): Description {
  const { kind, speed, pressure, temperature = isSide && kind === 'wall' ? 1 : 'adiabatic' } = entry;
  const values = {
    speed,
    pressure,
    temperature: temperature === 'adiabatic' ? undefined : temperature,
    isSide: isSide || undefined,
  };
  return { kind, ...Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) };
}

const formulas = new WeakMap<Boundary, Formula>();

export function inflowFormula(boundary: Boundary): Formula {
  if (!formulas.has(boundary)) formulas.set(boundary, parseFormula(boundary.speed ?? 1, 'The speed of an inflow'));
  return formulas.get(boundary)!;
}

/** The mean of a formula over a face, by Gauss's rule of two points. It gives a parabola's flux exactly. */
function meanOverFace(formula: Formula, [a, b]: [Point, Point], time: number): number {
  const at = (share: number) => formula.at(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), time);
  const offset = 0.5 / Math.sqrt(3);
  return 0.5 * (at(0.5 - offset) + at(0.5 + offset));
}

export function inflowSpeed({ boundary, ends }: BoundaryFace, time: number): number {
  return meanOverFace(inflowFormula(boundary), ends, time);
}

/** 1 if the way from one point to another is towards +x, or else straight along +y; otherwise -1. */
export function forwardSense([x, y]: Point, to: Point): number {
  const [dx, dy] = [to[0] - x, to[1] - y];
  return Math.sign(Math.abs(dx) > 1e-3 * Math.abs(dy) ? dx : dy);
}

/** A moving wall's speed counter-clockwise about the fluid. Users give it along +x or +y, or counter-clockwise on a ring. */
export function slidingSpeed(halo: Halo, { block, edge, boundary }: BoundaryFace): number {
  if (typeof boundary.speed !== 'number') return 0;
  const [first, last] = [boundary.from, boundary.to - 1].map((along) => halo.face({ block, edge, along }));
  const sense = forwardSense(first.ends[0], last.ends[1]);
  if (sense !== 0) return boundary.speed * sense * senseOf(edge);
  const middle = halo.face({ block, edge, along: (boundary.from + boundary.to) >> 1 });
  const facesOut = first.normal.reduce((sum, part, axis) => sum + part * (first.centre[axis] - middle.centre[axis]), 0);
  return boundary.speed * Math.sign(facesOut);
}
