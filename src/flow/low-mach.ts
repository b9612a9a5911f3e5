// The cut-offs of low-Mach preconditioning, in free-stream speeds. shaders/flow/low_mach.wgsl says how they are used.
import type { Case } from '../case/schema.ts';
import { fastestSide } from '../case/defaults/side-speed.ts';
import type { Uniform } from '../gpu/uniforms.ts';
import { peakSpeedOf } from '../case/motion/forcing.ts';
import { motionsOf } from '../case/motion/rigid.ts';
import { smootherTraits } from '../case/smoothers.ts';

/** Velocity is damped as if sound ran at about the fastest speed round a body, so its error does not grow as Mach falls. */
const velocityCutoff = 1.5;
/** Pressure is damped and relaxed as at Mach 0.2, where the iteration is tuned. Faster streams keep their real sound. */
const pressureCutoff = 5;
/** About the angular frequency of shedding, in U/L. */
const sheddingFrequency = 1;
/** Below this Reynolds number, the cut-offs in a domain with no body rise with the viscosity. */
const creepingReynolds = 8;

/** The speed that the cut-offs scale with: the stream's, or that of a body or a side that moves faster. */
function referenceSpeed(setup: Case): number {
  const { flow, bodies } = setup;
  // In a creeping flow between walls, friction spreads a change faster than the flow does (Choi and Merkle 1993).
  const viscous = bodies?.length === 0 && flow.model !== 'euler' ? creepingReynolds / flow.reynolds : 0;
  return Math.max(1, ...motionsOf(setup).map(peakSpeedOf), fastestSide(setup) / velocityCutoff, viscous);
}

/** How many times slower than sound pressure waves are in pseudo-time. */
export function soundSlowing(setup: Case): number {
  return setup.space.lowMach ? Math.max(1 / (setup.flow.mach * pressureCutoff * referenceSpeed(setup)), 1) : 1;
}

/** The cut-offs and the scales of norms, as fields of the `Stream` of shaders/flow/gas.wgsl. */
export function lowMachUniform(setup: Case): Uniform {
  const { flow, solver, time } = setup;
  const [velocity, pressure] = [velocityCutoff, pressureCutoff].map((cutoff) => cutoff * referenceSpeed(setup));
  const slowing = soundSlowing(setup);
  return {
    cutoffs: [velocity, pressure],
    // An explicit smoother takes steps for one wave speed, and is unstable on a coarse level that damps velocity less.
    coarseCutoff: smootherTraits[solver.smoother].isMultistage ? pressure : velocity,
    farFieldFrequency: time.scheme === 'steady' ? 0 : sheddingFrequency,
    sizeScale: [slowing / flow.mach, 1, 1, slowing * flow.mach],
  };
}
