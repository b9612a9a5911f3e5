// The default time step: the shortest period of the flow or of a motion, over the scheme's usual steps a period. The
// estimates of the periods are our own rules of thumb.

import { passingSpeed } from './blockage.ts';
import type { Shape } from './shape.ts';
import { changeTimeMargin, forcingOf, forcingPeriodOf } from '../motion/forcing.ts';
import { motionTypeOf } from '../motion/kinds/table.ts';
import { freeFreedoms, rigidMotionOf } from '../motion/rigid.ts';
import type { Case, Motion } from '../schema.ts';
import { toDigits } from '../../base/to-digits.ts';

/** Below this Reynolds number on its own size, a small body sheds nothing that a step must follow. */
const leastSheddingReynolds = 30;
/** A forced period gets this many times the steps of a shedding one, because the phase of the forces matters too. */
const forcedStepFactor = 1.5;
/** One of several bodies may travel this far, in its own sizes, during the usual steps of one period. */
const travelInPeriod = 4;
/** The speed that a free body is expected to reach. */
const freeSpeed = 0.7;

/** In degrees. Few sections keep a turbulent flow attached beyond it. */
const earliestStall = 13;

export function isTurbulent({ model }: Case['flow']): boolean {
  return model !== 'laminar' && model !== 'euler';
}

/** Whether a turbulent flow meets a body so steeply, at some time of its prescribed motion, that it stalls. */
export function mayStall(flow: Case['flow'], motion: Motion): boolean {
  const turns = forcingOf(motion)?.ranges.angle ?? [0];
  return isTurbulent(flow) && turns.some((turn) => Math.abs(flow.alpha + turn) > earliestStall);
}

/** The period that the step must resolve behind a body at rest. It is shortened where the shedding has harmonics. */
function sheddingPeriod(flow: Case['flow'], shape: Shape): number {
  // Thinner shear layers roll up faster, and add harmonics to the shedding.
  // Eddy viscosity smooths them again behind a slender body.
  const sharpest = isTurbulent(flow) && !shape.bluff && !shape.confined ? 1.75 : 3.4;
  const sharpness = flow.model === 'euler' ? 2.5 : Math.min(Math.max(flow.reynolds / 100, 1) ** 0.48, sharpest);
  // The usual step allows for walls and inflows of up to twice the reference speed.
  const speedFactor = Math.max((shape.sideSpeed ?? 0) / 2, 1);
  return Math.min(
    (shape.size * (shape.bluff || shape.confined ? 8 : 3.5)) / sharpness / speedFactor,
    shape.inflowPeriod ?? Infinity,
  );
}

/**
 * The shortest period of a body on its springs, 2 pi sqrt(mass / stiffness). The mass includes the added mass of a
 * circle or a plate of the body's size.
 */
function naturalPeriod(motion: Motion, size = 1): number {
  const { springs, mass, inertia } = rigidMotionOf(motion);
  const periods = freeFreedoms(motion).map((freedom) => {
    const whole = freedom === 'angle' ? inertia + (Math.PI / 64) * size ** 4 : mass + (Math.PI / 2) * size ** 2;
    return 2 * Math.PI * Math.sqrt(whole / springs[freedom]!.stiffness);
  });
  return Math.min(...periods);
}

/**
 * The shortest periods that the step must resolve for one body: that of its prescribed motion, and that of all else.
 */
function periodsOf(flow: Case['flow'], motion: Motion, shape: Shape): { forced: number; rest: number } {
  const forcing = forcingOf(motion);
  const { isGeneral } = motionTypeOf(motion);
  const passing = isGeneral ? Number(!flow.still) + (forcing?.peakSpeed ?? 0) : 1;
  const shedding = sheddingPeriod(flow, shape) / Math.max(passing / 2, 1);
  const own = naturalPeriod(motion, shape.scale);
  const turn = motion.kind === 'rotate' ? (3 * Math.PI) / Math.abs(motion.surfaceSpeed) : Infinity;
  const forced = Math.min(
    forcing?.period ?? Infinity,
    isGeneral ? changeTimeMargin * (forcing?.changeTime ?? Infinity) : Infinity,
  );
  // An attached flow has no period of its own, and follows the motion.
  const isAttached = !shape.bluff && flow.model !== 'laminar' && !mayStall(flow, motion);
  if (isAttached && forcing?.period) return { forced, rest: own };
  if (isAttached && isGeneral && own < Infinity)
    return { forced, rest: Math.min(own / forcedStepFactor, 4 * shedding) };
  return {
    forced: Math.max(forced, isGeneral && !forcing?.period ? shedding / 8 : 0),
    rest: Math.min(shedding, Math.max(Math.min(own, turn), shedding / 8)),
  };
}

/** `steps` is the scheme's usual number of steps a period. `motions` has one entry for each body. */
export function defaultStep(steps: number, flow: Case['flow'], motions: Motion[], shape: Shape): number {
  const { members, blockage = 0, sideSpeed = 0, inflowPeriod } = shape;
  // A body sheds as fast as the fluid passes it, which in a duct is faster than it enters.
  const speed = passingSpeed(sideSpeed, blockage);
  const periods = members?.flatMap((member, at) => {
    const [motion, scale] = [motions[at], member.scale!];
    const sheds =
      member.size === shape.size || flow.model === 'euler' || flow.reynolds * member.size > leastSheddingReynolds;
    if (!sheds && motion.kind === 'none') return [];
    const { forced, rest } = periodsOf({ ...flow, reynolds: flow.reynolds * scale }, motion, {
      ...member,
      size: member.size / speed,
      inflowPeriod,
    });
    // Limit how far the body travels in a step, because a cell that it uncovers must have been in the fluid throughout.
    const travel = Math.max(forcingOf(motion)?.peakSpeed ?? 0, freeFreedoms(motion).length > 0 ? freeSpeed : 0);
    return [{ forced, rest: Math.min(rest, (travelInPeriod * scale) / travel) }];
  }) ?? [periodsOf(flow, motions[0], shape)];
  const step = Math.min(...periods.flatMap(({ forced, rest }) => [forced / (forcedStepFactor * steps), rest / steps]));
  const period = forcingPeriodOf(motions);
  // A whole number of steps in the period keeps the samples periodic.
  return period ? period / Math.ceil(period / step - 1e-9) : toDigits(step, 2);
}
