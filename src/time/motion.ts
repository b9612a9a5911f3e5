import type { Case } from '../case/schema.ts';
import { atRest, streamDirection, type Physics, type Pose } from '../flow/physics.ts';

/** How long the wall spins to start the shedding, in L/U. */
const kickDuration = 4;

const radians = Math.PI / 180;

/** Where a forced motion has the body. A spring's share is part of the state instead. */
export function placementAt({ motion, flow }: Case, time: number): { alpha: number; displacement: number } {
  const offset = 'amplitude' in motion ? motion.amplitude * Math.sin(2 * motion.reducedFrequency * time) : 0;
  return {
    alpha: flow.alpha + (motion.kind === 'pitch' ? offset : 0),
    displacement: motion.kind === 'plunge' ? offset : 0,
  };
}

export function poseAt(physics: Physics, time: number): Pose {
  const { setup } = physics;
  const moved = motionAt(physics, time);
  // Smooth at both ends, so that it rings no sound wave and costs the scheme little order.
  const kick = time < kickDuration ? setup.start.kick * Math.sin((Math.PI * time) / kickDuration) ** 4 : 0;
  return { ...atRest, ...moved, wallSpeed: (moved.wallSpeed ?? 0) + kick, time };
}

function motionAt({ setup, gridMoves }: Physics, time: number): Partial<Pose> {
  const { motion } = setup;
  const turned = (angle: number, spin: number): Partial<Pose> => ({ turn: [Math.cos(angle), Math.sin(angle)], spin });
  if (motion.kind === 'rotate') {
    const spin = 2 * motion.surfaceSpeed;
    return gridMoves ? turned(spin * time, spin) : { wallSpeed: motion.surfaceSpeed };
  }
  if (!('amplitude' in motion)) return {};
  const omega = 2 * motion.reducedFrequency;
  const speed = motion.amplitude * omega * Math.cos(omega * time);
  // Nose up is clockwise.
  if (motion.kind === 'pitch') return turned(-motion.amplitude * Math.sin(omega * time) * radians, -speed * radians);
  const [x, y] = streamDirection(setup);
  return { velocity: [-y * speed, x * speed] };
}
