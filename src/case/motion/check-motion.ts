// Refuses motions that cannot be followed. `key` is `motion`, or that of one of `bodies`.

import { parseFormula } from '../../grid/formula.ts';
import { checkKeysBelong, refuse } from '../input/refuse.ts';
import type { Case, CaseInput, Motion } from '../schema.ts';
import { isExplicit } from '../schemes.ts';
import { motionTypes } from './kinds/table.ts';
import { freedoms, freeFreedoms, rigidMotionOf, type Trajectory } from './rigid.ts';
import { toDigits } from '../../base/to-digits.ts';

const keysOfKind = Object.fromEntries(
  Object.entries(motionTypes).map(([kind, { required, optional }]) => [kind, [...required, ...optional]]),
);
const samples = 20_000;
/** The greatest speed of a body, in U. No case that can be solved has a faster one. */
const mostSpeed = 1000;

const shown = (value: number) => toDigits(value, 6);

export function checkMotionKeys(key: string, motion: NonNullable<CaseInput['motion']>, { time }: CaseInput): void {
  const { kind = 'none' } = motion;
  checkKeysBelong(key, motion, kind, keysOfKind);
  if (kind !== 'none' && time?.scheme === 'steady') {
    refuse(`${key}.kind`, `is ${kind}, but time.scheme is steady. Use an unsteady scheme, such as esdirk4.`);
  }
  const missing = motionTypes[kind].required
    .filter((name) => motion[name] === undefined)
    .map((name) => `${key}.${name}`);
  if (missing.length > 0) refuse(`${key}.kind`, `is ${kind}, which needs ${missing.join(' and ')}.`);
  for (const freedom of freedoms) {
    const given = motion[freedom];
    if (typeof given === 'string') parseFormula(given, `${key}.${freedom}`, ['t']);
  }
  const isFree = (freedom: (typeof freedoms)[number]) => typeof motion[freedom] === 'object';
  if ((isFree('x') || isFree('y')) && motion.mass === undefined) {
    refuse(`${key}.mass`, 'is missing, and a body that is free along x or y needs it. It may be 0.');
  }
  if (isFree('angle') && motion.inertia === undefined) {
    refuse(`${key}.inertia`, 'is missing, and a body that is free to turn needs it.');
  }
}

/**
 * Finds by bisection a time at which the displacement jumps: it changes by more than the trapezoidal rule makes of its
 * rate.
 */
function jumpWithin(trajectory: Trajectory, from: number, to: number): number | undefined {
  const unexplained = (a: number, b: number) =>
    Math.abs(trajectory(b)[0] - trajectory(a)[0] - 0.5 * (b - a) * (trajectory(a)[1] + trajectory(b)[1]));
  for (let halving = 0; !(unexplained(from, to) < 1e-5); halving++) {
    const middle = 0.5 * (from + to);
    if (to - from < 1e-9 || halving > 60) return middle;
    if (unexplained(from, middle) < unexplained(middle, to)) from = middle;
    else to = middle;
  }
  return undefined;
}

function checkTrajectory(key: string, trajectory: Trajectory, from: number, to: number): void {
  for (let at = 0, before = from; at <= samples; at++) {
    const time = from + ((to - from) * at) / samples;
    const [value, rate] = trajectory(time);
    if (!Number.isFinite(value + rate)) {
      refuse(key, `${Number.isFinite(value) ? 'has a velocity that ' : ''}is not finite at t = ${shown(time)}.`);
    }
    const jump = jumpWithin(trajectory, before, time);
    if (jump !== undefined) refuse(key, `jumps, or is not finite, at t = ${shown(jump)}.`);
    if (Math.abs(rate) > mostSpeed * (key.endsWith('angle') ? 100 : 1)) {
      refuse(key, `changes at a rate of ${shown(rate)} by t = ${shown(time)}. End the run sooner with time.duration.`);
    }
    before = time;
  }
}

function checkTable(key: string, motion: Motion & { kind: 'rigid' }, from: number, to: number): void {
  const { table, file } = motion;
  if (!table) return;
  const [name, { time }] = [file === undefined ? `${key}.table` : `${key}.file`, table];
  const subject = file === undefined ? '' : `(${file}) `;
  for (const freedom of freedoms) {
    if (!table[freedom]) continue;
    if (motion[freedom] !== undefined) refuse(`${key}.${freedom}`, `is also a column of ${name}. Keep one of them.`);
    if (table[freedom].length !== time.length) refuse(`${name}.${freedom}`, 'must have a value for each time.');
  }
  const backward = time.findIndex((now, row) => now <= time[row - 1]);
  if (backward >= 0) refuse(`${name}.time`, `must rise, but goes from ${time[backward - 1]} to ${time[backward]}.`);
  if (time[0] > from) refuse(name, `${subject}begins at t = ${time[0]}, after the run does, at t = ${shown(from)}.`);
  const end = time[time.length - 1];
  if (end < to - 1e-9 * to || end <= from) {
    refuse(
      name,
      `${subject}ends at t = ${end}, before the run does, at t = ${shown(to)}. Shorten time.duration, or add rows.`,
    );
  }
}

/** Checks a motion over the whole of a run that starts at the time `from`. `size` is the body's. */
export function checkMotion(
  key: string,
  motion: Motion,
  { scheme, duration, maxDuration }: Case['time'],
  from: number,
  size = 1,
): void {
  const { trajectories, springs, mass, inertia } = rigidMotionOf(motion);
  const lacking = freeFreedoms(motion).find((freedom) => (freedom === 'angle' ? inertia : mass) === 0);
  if (isExplicit(scheme) && lacking) {
    refuse(
      `${key}.${lacking === 'angle' ? 'inertia' : 'mass'}`,
      `is 0, for which no step of ${scheme} is stable. Use an implicit scheme, such as esdirk4.`,
    );
  }
  if (motion.kind !== 'rigid') return;
  const offset = size * Math.hypot(motion.centreOfMass[0] - motion.pivot[0], motion.centreOfMass[1] - motion.pivot[1]);
  // By the parallel-axis theorem, the inertia about the pivot is at least mass * offset^2.
  if (springs.angle && inertia < (1 - 1e-9) * mass * offset ** 2) {
    refuse(
      `${key}.inertia`,
      `is ${inertia}, but a mass of ${mass} whose centre lies ${shown(offset)} from the pivot has at least ${shown(mass * offset ** 2)} about it.`,
    );
  }
  const to = from + (duration ?? maxDuration);
  checkTable(key, motion, from, duration === undefined && motion.table ? from : to);
  for (const freedom of freedoms) {
    if (typeof motion[freedom] === 'string') checkTrajectory(`${key}.${freedom}`, trajectories[freedom]!, from, to);
  }
}
