import { modulus, type Complex } from './complex.ts';

/** A low-storage multistage scheme: stage k sets w = w0 - shares[k] * step * residual(w). */
export interface Multistage {
  shares: readonly number[];
  /** For each stage, the share of new dissipation and diffusion that is mixed into the old. */
  blends: readonly number[];
}

/** Martinelli and Jameson's five stages, which evaluate the dissipation three times. */
export const fiveStages: Multistage = { shares: [1 / 4, 1 / 6, 3 / 8, 1 / 2, 1], blends: [1, 0, 0.56, 0, 0.44] };

/** What one pass multiplies a mode by, if step times residual is `damping + i convection` times the mode. */
export function amplification({ shares, blends }: Multistage, damping: number, convection: number): Complex {
  let [real, imaginary, blendedReal, blendedImaginary] = [1, 0, 0, 0];
  for (let stage = 0; stage < shares.length; stage++) {
    blendedReal += blends[stage] * (damping * real - blendedReal);
    blendedImaginary += blends[stage] * (damping * imaginary - blendedImaginary);
    const next = 1 - shares[stage] * (blendedReal - convection * imaginary);
    imaginary = -shares[stage] * (blendedImaginary + convection * real);
    real = next;
  }
  return [real, imaginary];
}

/**
 * Equation 9 of Bijl, Carpenter and Vatsa: the five stages on the wave equation, with residual smoothing and a
 * point-implicit time term. A stage sets w = (w0 + share (r w - filter R)) / (1 + share r), where R is the pseudo-step
 * times the residual, and r is `stepRatio`, the pseudo-step over the time step.
 */
export function smoothedAmplification(
  phase: number,
  { cfl, smoothing, stepRatio }: Record<'cfl' | 'smoothing' | 'stepRatio', number>,
): number {
  const { shares, blends } = fiveStages;
  const sineSquared = Math.sin(phase / 2) ** 2;
  const filter = 1 / (1 + 4 * smoothing * sineSquared);
  const [damping, convection] = [0.5 * cfl * sineSquared ** 2, cfl * Math.sin(phase)];
  const first: Complex = [1, 0];
  let mode = first;
  let blended = [0, 0];
  shares.forEach((share, stage) => {
    blended = blended.map((old, part) => old + blends[stage] * (damping * mode[part] - old));
    const convected = [-convection * mode[1], convection * mode[0]];
    const [real, imaginary] = mode.map((value, part) => {
      const residual = stepRatio * value + blended[part] + convected[part];
      return (first[part] + share * (stepRatio * value - filter * residual)) / (1 + share * stepRatio);
    });
    mode = [real, imaginary];
  });
  return modulus(mode);
}
