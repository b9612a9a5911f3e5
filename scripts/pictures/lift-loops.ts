// The manual's loops of lift against angle of attack.
import { writeFileSync } from 'node:fs';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { svgPlot } from '../../src/formats/svg-plot.ts';
import { run } from '../../src/simulation/run.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import type { Sample } from '../../src/base/results.ts';
import { forcingPeriodOf } from '../../src/case/motion/forcing.ts';

const axes = { x: { label: 'Angle of attack, degrees' }, y: { label: 'Lift, cl' } };

/** Runs a preset, and gives the samples of the last period of its motion. */
async function lastPeriodOf(device: GPUDevice, preset: string): Promise<Sample[]> {
  const simulation = await Simulation.create(device, await prepareProblem(presets[preset].input));
  const samples: Sample[] = [];
  const summary = await run(simulation, { onStep: (sample) => void samples.push(sample) });
  console.log(preset, summary);
  simulation.dispose();
  const from = summary.time - 1.001 * forcingPeriodOf([simulation.case.motion])!;
  return samples.filter(({ time }) => time >= from);
}

export async function makePitchingLoops(device: GPUDevice): Promise<void> {
  const series = [];
  for (const [label, preset] of Object.entries({
    Euler: 'pitching-64a010',
    'Baldwin-Lomax': 'pitching-64a010-viscous',
  }))
    series.push({ label, points: (await lastPeriodOf(device, preset)).map(({ alpha, cl }) => [alpha, cl] as const) });
  writeFileSync('docs/images/pitching-viscous.svg', svgPlot({ title: 'Lift over the last period', ...axes, series }));
}

export async function makeStallLoop(device: GPUDevice): Promise<void> {
  const period = await lastPeriodOf(device, 'dynamic-stall');
  const stroke = (label: string, sign: number) => ({
    label,
    style: 'line' as const,
    // A point that is not finite leaves a gap.
    points: period
      .slice(1)
      .map(({ alpha, cl }, at) => [alpha, sign * (alpha - period[at].alpha) > 0 ? cl : NaN] as const),
  });
  const plot = svgPlot({
    title: 'Dynamic stall of a NACA 0012, in its second period',
    ...axes,
    series: [stroke('Pitching up', 1), stroke('Pitching down', -1)],
  });
  writeFileSync('docs/images/dynamic-stall.svg', plot);
}
