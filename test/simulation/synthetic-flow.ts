import type { ForceSample } from '../../src/simulation/history/history.ts';

export type Forces = (time: number) => ForceSample;

interface Wake {
  /** Linear growth rate of the oscillation. Negative below the onset. */
  growth: number;
  strouhal: number;
  /** Lift amplitude of the limit cycle. Below the onset, the amplitude at which the decay rate doubles. */
  amplitude: number;
  drag: number;
  /** Lift amplitude at the start. */
  kick: number;
}

/** The exact solution of Landau's equation, in which frequency and drag shift with the square of the amplitude. */
export function landauWake({ growth, strouhal, amplitude, drag, kick }: Wake): Forces {
  const start = Math.sign(growth) * (kick / amplitude) ** 2;
  return (time) => {
    const spread = 1 - start + start * Math.exp(2 * growth * time);
    const energy = Math.abs((start * Math.exp(2 * growth * time)) / spread);
    const lostTime = growth > 0 ? time - Math.log(spread) / (2 * growth) : 0;
    const phase = 2 * Math.PI * strouhal * (time - 0.2 * lostTime);
    const meanDrag = drag * (1 + 0.15 * (energy - (growth > 0 ? 1 : 0)) + 0.3 * Math.exp(-time / 8));
    const cl = amplitude * Math.sqrt(energy) * Math.sin(phase);
    return { time, cl, cd: meanDrag + 0.02 * energy * Math.sin(2 * phase + 1), cm: cl / 100, displacement: 0 };
  };
}

export function withLift(lift: (time: number) => number, cd = 1.3): Forces {
  return (time) => ({ time, cl: lift(time), cd, cm: 0, displacement: 0 });
}
