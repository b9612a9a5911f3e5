import { modulus } from '../analysis/relaxation/complex.ts';
import { contour } from '../analysis/relaxation/contour.ts';
import { highFrequencyFootprint, type CellFlow, type Discretisation } from '../analysis/relaxation/footprint.ts';
import { amplification, smoothedAmplification } from '../analysis/relaxation/multistage.ts';
import { tabulatedFlows } from '../analysis/relaxation/table-design.ts';
import type { Plot, PlotSeries } from '../formats/svg-plot.ts';
import { schemesFor } from '../solve/smoothers/auto-rk/scheme-table.ts';

/** A tabulated flow's short waves, over the amplification of the scheme that the table gives it. */
function footprintPlot(flow: CellFlow, discretisation: Discretisation): Plot {
  const entry = tabulatedFlows.findIndex(
    ({ mach, angle, aspect }) => mach === flow.mach && angle === flow.angle && aspect === flow.aspect,
  );
  const scheme = schemesFor('local', discretisation)[entry];
  const gain = (x: number, y: number) => modulus(amplification(scheme, -x, y));
  const contours = [1, 0.75, 0.5, 0.25].map((level): PlotSeries => {
    const segments = contour(gain, level, [
      [-6, 0],
      [0.5, 4.5],
    ]);
    return {
      label: `amplification ${level}`,
      style: 'line',
      points: segments.flatMap((ends) => [...ends, [NaN, NaN] as const]),
    };
  });
  const points = highFrequencyFootprint(flow, discretisation, 8).map(
    ([damping, convection]) => [-scheme.step * damping, scheme.step * Math.abs(convection)] as const,
  );
  return {
    title: `Mach ${flow.mach}, ${flow.angle} degrees, aspect ratio ${flow.aspect}, ${discretisation.level} level: step ${scheme.step.toFixed(2)}`,
    x: { label: 'real part of step x eigenvalue' },
    y: { label: 'imaginary part' },
    series: [...contours, { label: 'short waves', style: 'markers', points }],
  };
}

/** Figures 1 to 3 of Bijl, Carpenter and Vatsa. */
function dampingPlot(stepRatio: number): Plot {
  const phases = Array.from({ length: 91 }, (_, k) => (Math.PI * k) / 90);
  return {
    title: `Damping by rk5, with smoothing 1.5 and pseudo-step / time step = ${stepRatio}`,
    x: { label: 'phase from one cell to the next' },
    y: { label: 'amplification' },
    series: [1, 2, 3, 4, 5, 6, 7].map((cfl) => ({
      label: `CFL ${cfl}`,
      points: phases.map((phase) => [phase, smoothedAmplification(phase, { cfl, smoothing: 1.5, stepRatio })]),
    })),
  };
}

export function fourierPlots(dissipation: Discretisation['dissipation']): Record<string, Plot> {
  const [square, stretched] = [
    { mach: 0.4, angle: 60, aspect: 1 },
    { mach: 0.4, angle: 0, aspect: 1000 },
  ];
  return {
    'footprint-square': footprintPlot(square, { dissipation, level: 'fine' }),
    'footprint-stretched': footprintPlot(stretched, { dissipation, level: 'fine' }),
    'footprint-coarse': footprintPlot(square, { dissipation, level: 'coarse' }),
    ...Object.fromEntries([0, 0.1, 1].map((stepRatio) => [`damping-${stepRatio}`, dampingPlot(stepRatio)])),
  };
}
