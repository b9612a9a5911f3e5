import { evenTimes, valueAt, type Interval, type Signal } from '../../analysis/signal.ts';
import { spectrum } from '../../analysis/spectrum.ts';
import type { forceColumns, SurfacePoint } from '../../base/results.ts';
import { hasKind } from '../../grid/blocks.ts';
import type { LiveRun } from '../model/live-run.ts';
import type { Chart, Curve } from './plot.ts';
import { rigidMotionOf } from '../../case/motion/rigid.ts';

type Column = (typeof forceColumns)[number];

export interface Instrument {
  name: string;
  applies?: (run: LiveRun) => boolean;
  /** A chart, or words that say why there is none yet. */
  read: (run: LiveRun) => Chart | string | Promise<Chart>;
}

// In the run's time scales, of which a period has about six.
const historyShown = 48;
const spectrumWindow = 96;
/** The impulsive start and the kick would set the axes for the rest. */
const startLeftOut = 1;
const pointsInCurve = 320;

const unsteady = (run: LiveRun) => !run.steady;
const hasWalls = (run: LiveRun) => hasKind(run.simulation.blocks, 'wall', 'slip');
const timeLabel = (run: LiveRun) => (run.steady ? 'cycle' : 'time, L/U');

export const instruments: Instrument[] = [
  {
    name: 'Forces',
    applies: (run) => run.hasBody,
    read: (run) => history(run, [curve(run, 'Lift', 'cl'), curve(run, 'Drag', 'cd')]),
  },
  { name: 'Spectrum', applies: (run) => run.hasBody && !run.steady, read: liftSpectrum },
  {
    name: 'Surface',
    applies: hasWalls,
    read: async (run) => ({ ...(await alongWall(run, 'Pressure, Cp', 'cp')), inverted: true }),
  },
  {
    name: 'Friction',
    applies: (run) => hasWalls(run) && run.case.flow.model !== 'euler',
    read: (run) => alongWall(run, 'Friction, Cf', 'cf'),
  },
  {
    name: 'Lift loop',
    applies: (run) => ['pitch', 'plunge', 'spring', 'rigid'].includes(run.case.motion.kind),
    read: (run) => {
      const { courses, springs } = rigidMotionOf(run.case.motion);
      const pitches = Boolean(courses.angle ?? springs.angle);
      const [position, lift] = ([pitches ? 'alpha' : 'displacement', 'cl'] as const).map((key) =>
        curve(run, 'Lift', key, 12),
      );
      return {
        xLabel: pitches ? 'angle of attack, degrees' : 'displacement / L',
        curves: [{ ...lift, x: position.y }],
      };
    },
  },
  {
    name: 'Convergence',
    read: (run) => {
      const curves = run.steady
        ? [stepwise(run, 'Residual', 'residual')]
        : [stepwise(run, 'Iteration error', 'residual'), stepwise(run, 'Error estimate', 'errorL2')];
      return { ...history(run, curves), logarithmic: true };
    },
  },
  { name: 'Step', applies: unsteady, read: (run) => history(run, [stepwise(run, 'Step size, L/U', 'step')]) },
  {
    name: 'Probe',
    read: (run) => {
      if (!run.probe) return 'Click the flow to place a probe.';
      const { from, to } = shownTimes(run, historyShown);
      const readings = run.record.probed.filter(({ time }) => time >= from);
      const times = readings.map(({ time }) => time);
      const trace = (label: string, key: 'u' | 'v' | 'cp') =>
        smooth(run, label, { times, values: readings.map((reading) => reading[key]) }, { from, to });
      return history(run, [trace('u / U', 'u'), trace('v / U', 'v'), trace('Cp', 'cp')]);
    },
  },
];

async function alongWall({ simulation }: LiveRun, label: string, key: 'cp' | 'cf'): Promise<Chart> {
  const surface = await simulation.readSurface();
  const curveOf = (name: string, faces: SurfacePoint[]) => ({
    label: name,
    x: faces.map(({ x }) => x),
    y: faces.map((face) => face[key]),
  });
  const { domain, bodies } = simulation.case;
  if (bodies?.length) {
    const curves = bodies.map(({ name }, at) =>
      curveOf(
        `${label}, ${name}`,
        surface.filter(({ body }) => body === at + 1),
      ),
    );
    return { xLabel: 'x / L', curves };
  }
  const onBodies = surface.filter(({ body }) => body !== 0);
  if (!domain) return { xLabel: 'x / L', curves: [curveOf(label, onBodies.length > 0 ? onBodies : surface)] };
  const curves = ['bottom', 'top'].map((side, end) =>
    curveOf(
      `${label}, ${side}`,
      surface.filter(({ y }) => Math.abs(y - domain.y![end]) < 1e-9),
    ),
  );
  return { xLabel: 'x / L', curves: curves.filter(({ x }) => x.length > 0) };
}

/** Plots end at the time on show, so that they keep step with the picture. */
function shownTimes(run: LiveRun, scales: number): Interval {
  const { steady, timeScale, record } = run;
  const to = steady ? run.simulation.time : run.playhead.time;
  const start = steady ? 0.05 * to : Math.min(startLeftOut * timeScale, to / 2);
  return { from: Math.max(record.samples[0].time, start, steady ? 0 : to - scales * timeScale), to };
}

function history(run: LiveRun, curves: Curve[]): Chart {
  const { from, to } = shownTimes(run, historyShown);
  const xRange: Chart['xRange'] = [from, Math.max(to, from + (run.steady ? 10 : historyShown * run.timeScale))];
  return { xLabel: timeLabel(run), curves, xRange };
}

function signalOf(run: LiveRun, key: Column, from: number): Signal {
  const samples = run.record.after(from - 2 * run.timeScale);
  return { times: samples.map(({ time }) => time), values: samples.map((sample) => sample[key]) };
}

function curve(run: LiveRun, label: string, key: Column, scales = historyShown): Curve {
  const shown = shownTimes(run, scales);
  return smooth(run, label, signalOf(run, key, shown.from), shown);
}

/** Steps are too few in a period to be joined by straight lines. */
function smooth({ steady }: LiveRun, label: string, signal: Signal, shown: Interval): Curve {
  const { times, values } = signal;
  const [from, to] = [Math.max(shown.from, times[0]), shown.to];
  if (!(to > from)) return { label, x: [], y: [] };
  const gaps = times.slice(1).map((time, at) => time - times[at]);
  // A polynomial through a sudden change of step swings wildly.
  const isEven = gaps.every((gap, at) => Math.abs(Math.log(gap / (gaps[at - 1] ?? gap))) < 1);
  if (steady || !isEven) {
    const isShown = (_: number, at: number) => times[at] >= from && times[at] <= to;
    return { label, x: times.filter(isShown), y: values.filter(isShown) };
  }
  const x = [...evenTimes({ from, to }, pointsInCurve), to];
  return { label, x, y: x.map((time) => valueAt(signal, time)) };
}

function stepwise(run: LiveRun, label: string, key: Column): Curve {
  const { from, to } = shownTimes(run, historyShown);
  const samples = run.record.after(from).filter((sample) => sample.time <= to && sample[key] > 0);
  return { label, x: samples.map(({ time }) => time), y: samples.map((sample) => sample[key]) };
}

function liftSpectrum(run: LiveRun): Chart | string {
  const { timeScale, record } = run;
  const shown = shownTimes(run, spectrumWindow);
  const interval = { ...shown, from: Math.max(shown.from, record.since) };
  if (interval.to - interval.from < 12 * timeScale) return 'The spectrum needs about two periods of the flow.';
  const { frequencies, amplitudes } = spectrum(signalOf(run, 'cl', interval.from), interval, 0.8 / timeScale, 200);
  return { xLabel: 'frequency, f L/U', curves: [{ label: 'Lift amplitude', x: frequencies, y: amplitudes }] };
}
