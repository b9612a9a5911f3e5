// Keeps the forces of a run, and sums them up as means, amplitudes and frequencies.

import {
  hasSettled,
  hasTrend,
  judge,
  latePeriods,
  type ForceSignals,
  type Regime,
  type Verdict,
} from '../../analysis/signals/settling.ts';
import {
  firstHarmonic,
  phaseLag,
  statistics,
  statisticsOverPeriods,
  type Interval,
  type Signal,
} from '../../analysis/signals/signal.ts';
import type { Motion } from '../../case/schema.ts';
import type { Sample, Transition } from '../../base/results.ts';
import { meanUncertainty } from '../../analysis/signals/mean-uncertainty.ts';
import { oscillationOf } from '../../analysis/signals/oscillation.ts';
import { forcingOf, forcingPeriodOf } from '../../case/motion/forcing.ts';
import { freeFreedoms, rigidMotionOf, type Trajectory, type Freedom } from '../../case/motion/rigid.ts';

type Quantity = 'cl' | 'cd' | 'cm' | 'displacement' | 'displacementX' | 'alpha' | 'power';
const quantityOf = { x: 'displacementX', y: 'displacement', angle: 'alpha' } as const;
export type ForceSample = Pick<Sample, 'time' | 'bodies' | 'cl' | 'cd' | 'cm'> & Partial<Pick<Sample, Quantity>>;

export interface QuantitySummary {
  last: number;
  /** The mean over whole periods, or `last` if there are none. It is NaN after a run that did not converge. */
  mean: number;
  /** The root mean square about the mean. */
  rms: number;
  /** Half of peak to peak; under forced motion, that of the first harmonic. */
  amplitude: number;
  /** Degrees by which the first harmonic trails a forced motion. */
  phaseLag?: number;
  /** Where the forces never repeat, and under `auto`: half the 95% confidence interval of `mean`. */
  uncertainty?: number;
}

/** The motion of one free degree of freedom. Its frequency and growth rate are null until it has swung twice. */
export interface FreeSummary extends QuantitySummary {
  /** In cycles for each L/U, as a Strouhal number is. */
  frequency: number | null;
  /** The swing changes as exp(growthRate t). */
  growthRate: number | null;
}

export interface ForceSummary {
  /** `steady` and `periodic` flows have settled. */
  regime: Regime;
  /** How many whole periods the statistics cover. */
  periods: number;
  /** Null where the flow does not shed by itself. */
  strouhal: number | null;
  cl: QuantitySummary;
  cd: QuantitySummary;
  cm: QuantitySummary;
  /** Only where the body is free across the stream. */
  displacement?: QuantitySummary;
  /** Only where a body moves. Where there are no whole periods, its mean is that of the whole run. */
  power?: QuantitySummary;
  /** The motion of each free degree of freedom. That of `angle` describes the angle of attack. */
  freeMotion?: Partial<Record<Freedom, FreeSummary>>;
  /** Only under `flow.transition`, at the end of the run. With several bodies, each has its own. */
  transition?: Transition;
  /** Only where the case has `bodies`. The results above are then those of their sum. */
  bodies?: BodySummary[];
}

export interface BodySummary extends Omit<ForceSummary, 'bodies'> {
  name: string;
}

/** A summary of forces, with the facts that a run turns into warnings. */
export interface Findings extends ForceSummary, Pick<Verdict, 'repeatsAfter' | 'drifts'> {
  /** Whether forces that never repeat have been averaged for long enough. */
  areMeansKnown?: boolean;
}

/** The forces of a run so far, and what they amount to. */
export interface History {
  /** The period of a forced motion, if there is one. */
  readonly forcingPeriod?: number;
  /** Adds a sample. One that is not later than the last is ignored. */
  add(sample: ForceSample): void;
  readonly settled: boolean;
  /** Sums up the forces so far. It needs at least one sample. */
  summarize(): Findings;
}

type Kept = Record<'time' | Quantity, number>;

const mostSamples = 1 << 16;

/**
 * The periods over which a body's swing must hold while its wake goes on growing: the least for a free body, and those
 * for one of several bodies, whose wakes are deep too.
 */
const responsePeriods = { least: 8, scene: 12 };

/** The forces on one body, in bounded memory. */
export class ForceHistory implements History {
  readonly forcingPeriod?: number;
  readonly #free: Freedom[];
  readonly #moves: boolean;
  readonly #isRigid: boolean;
  /** The prescribed displacement that phases are counted from. */
  readonly #leadTrajectory?: Trajectory;
  readonly #responsePeriods?: number;
  readonly #leastGap: number;
  #samples: Kept[] = [];
  #latest?: Kept;

  /** `scene` has the motions of all the bodies, if there are several. */
  constructor(motion: Motion, scene?: Motion[]) {
    const all = scene ?? [motion];
    this.forcingPeriod = forcingPeriodOf(all);
    this.#isRigid = motion.kind === 'rigid';
    this.#moves = all.some(({ kind }) => kind !== 'none');
    // The freedoms are in the order of how much shedding makes them swing, since the first sets the period.
    this.#free = (['y', 'angle', 'x'] as const).filter((freedom) => freeFreedoms(motion).includes(freedom));
    const forced = [motion, ...all].find((one) => forcingOf(one)?.period);
    const { ranges } = (forced && forcingOf(forced)) ?? {};
    const swung = (['y', 'angle', 'x'] as const).find(
      (freedom) => ranges && ranges[freedom][1] - ranges[freedom][0] > 1e-9,
    );
    this.#leadTrajectory = forced?.kind === 'rigid' && swung ? rigidMotionOf(forced).trajectories[swung] : undefined;
    // A swing nears its limit by a factor of e in about (mass + pi / 2) / 4 periods, where pi / 2 is a circle's added
    // mass. The run waits for five such factors. The rule is our own.
    const response = Math.max(Math.ceil((5 * (rigidMotionOf(motion).mass + Math.PI / 2)) / 4), responsePeriods.least);
    if (this.#free.length > 0) this.#responsePeriods = response;
    else if (scene) this.#responsePeriods = responsePeriods.scene;
    this.#leastGap = this.forcingPeriod === undefined ? 0.01 : this.forcingPeriod / 500;
  }

  add({ time, cl, cd, cm, displacement = 0, displacementX = 0, alpha = 0, power = 0 }: ForceSample): void {
    if (this.#latest && time <= this.#latest.time) return;
    this.#latest = { time, cl, cd, cm, displacement, displacementX, alpha, power };
    const [before, last] = [this.#samples.at(-2), this.#samples.at(-1)];
    // A sample very near the last, as after a step cut short, is not kept: interpolation would magnify the noise
    // between them.
    if (last && time - last.time < Math.max(this.#leastGap, 0.3 * (last.time - (before ?? last).time))) return;
    this.#samples.push(this.#latest);
    if (this.#samples.length > mostSamples) this.#samples.splice(0, mostSamples / 2);
  }

  get settled(): boolean {
    return this.#latest !== undefined && hasSettled(this.#forces(), this.forcingPeriod);
  }

  /** How far the lift has swung of late. */
  get swing(): number {
    const lift = this.#signal('cl');
    return statistics(lift, lastQuarter(lift)).amplitude;
  }

  verdict(): Verdict {
    return judge(this.#forces(), this.forcingPeriod);
  }

  latePeriods(): Interval[] {
    return latePeriods(this.#forces(), this.forcingPeriod);
  }

  hasTrend(periods: Interval[]): boolean {
    return hasTrend(this.#forces(), periods);
  }

  summarize(verdict = this.verdict()): Findings {
    const { regime, periods, repeatsAfter, drifts } = verdict;
    const sheds = this.forcingPeriod === undefined && periods.length > 0;
    const of = (quantity: Quantity) => this.#summaryOf(quantity, verdict);
    const free = this.#free.map((freedom) => {
      const { frequency = null, growthRate = null } = oscillationOf(this.#signal(quantityOf[freedom])) ?? {};
      return [freedom, { ...of(quantityOf[freedom]), frequency, growthRate }];
    });
    return {
      regime,
      periods: periods.length,
      repeatsAfter,
      drifts,
      strouhal: sheds ? periods.length / (periods[periods.length - 1].to - periods[0].from) : null,
      cl: of('cl'),
      cd: of('cd'),
      cm: of('cm'),
      ...(this.#free.includes('y') && { displacement: of('displacement') }),
      ...(this.#moves && { power: of('power') }),
      ...(free.length > 0 && { freeMotion: Object.fromEntries(free) }),
    };
  }

  #summaryOf(quantity: Quantity, { regime, periods }: Verdict): QuantitySummary {
    const signal = this.#signal(quantity);
    const last = this.#latest![quantity];
    if (regime === 'steady') return steadyAt(last);
    if (periods.length === 0) {
      return {
        last,
        ...statistics(signal, lastQuarter(signal)),
        mean: quantity === 'power' ? wholeMean(signal) : last,
      };
    }
    const uncertainty = regime === 'irregular' ? meanUncertainty(signal, periods) : undefined;
    const whole = {
      last,
      ...statisticsOverPeriods(signal, periods),
      ...(uncertainty !== undefined && { uncertainty }),
    };
    // Power swings twice in a period, and has no first harmonic to speak of.
    if (this.forcingPeriod === undefined || quantity === 'power') return whole;
    const harmonic = firstHarmonic(signal, periods);
    const trajectory = this.#leadTrajectory;
    const lead =
      trajectory &&
      phaseLag(
        firstHarmonic({ times: signal.times, values: signal.times.map((time) => trajectory(time)[0]) }, periods),
      );
    const lag = phaseLag(harmonic) - (lead ?? 0);
    return {
      ...whole,
      amplitude: Math.hypot(harmonic.sine, harmonic.cosine),
      phaseLag: lead ? lag - 360 * Math.round(lag / 360) : lag,
    };
  }

  #forces(): ForceSignals {
    const lift = this.#signal('cl');
    const [freedom] = this.#free;
    const periodSignal = freedom ? this.#signal(quantityOf[freedom]) : lift;
    // In radians, an angle's swing compares with a force coefficient as a displacement's does.
    if (freedom === 'angle') periodSignal.values = periodSignal.values.map((angle) => (angle * Math.PI) / 180);
    const power = this.#isRigid ? this.#signal('power') : undefined;
    return { lift, drag: this.#signal('cd'), periodSignal, power, responsePeriods: this.#responsePeriods };
  }

  #signal(quantity: Quantity): Signal {
    // The latest sample always ends the signal, in place of a kept one that is too near it.
    const samples = [...this.#samples.slice(0, -1), this.#latest!];
    return { times: samples.map(({ time }) => time), values: samples.map((sample) => sample[quantity]) };
  }
}

export function steadyAt(last: number): QuantitySummary {
  return { last, mean: last, rms: 0, amplitude: 0 };
}

function lastQuarter({ times }: Signal) {
  const to = times[times.length - 1];
  return { from: to - (to - times[0]) / 4, to };
}

/** The mean of a whole signal, by the trapezoidal rule. */
function wholeMean({ times, values }: Signal): number {
  const area = times
    .slice(1)
    .reduce((sum, time, at) => sum + 0.5 * (time - times[at]) * (values[at] + values[at + 1]), 0);
  return times.length > 1 ? area / (times[times.length - 1] - times[0]) : values[0];
}
