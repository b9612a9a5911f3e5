import {
  hasSettled,
  hasTrend,
  judge,
  latePeriods,
  type ForceSignals,
  type Regime,
  type Verdict,
} from '../analysis/settling.ts';
import {
  firstHarmonic,
  phaseLag,
  statistics,
  statisticsOverPeriods,
  type Interval,
  type Signal,
} from '../analysis/signal.ts';
import type { Motion } from '../case/schema.ts';
import type { Sample } from '../base/results.ts';
import { meanUncertainty } from '../analysis/mean-uncertainty.ts';

const quantities = ['cl', 'cd', 'cm', 'displacement'] as const;
export type ForceSample = Pick<Sample, 'time' | 'bodies' | (typeof quantities)[number]>;

export interface QuantitySummary {
  last: number;
  /** Over whole periods. Where there are none, it is `last`. */
  mean: number;
  /** About the mean. */
  rms: number;
  /** Half of peak to peak; under forced motion, that of the first harmonic. */
  amplitude: number;
  /** Degrees by which the first harmonic trails a forced motion. */
  phaseLag?: number;
  /** Only where the forces never repeat: half the 95% confidence interval of `mean`. */
  uncertainty?: number;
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
  /** Only on a spring. */
  displacement?: QuantitySummary;
  /** Only where the case has `bodies`. The results above are then those of their sum. */
  bodies?: BodySummary[];
}

export interface BodySummary extends Omit<ForceSummary, 'bodies'> {
  name: string;
}

export interface Findings extends ForceSummary, Pick<Verdict, 'repeatsAfter' | 'drifts'> {
  /** Whether forces that never repeat have been averaged for long enough. */
  areMeansKnown?: boolean;
}

/** The forces of a run so far, and what they amount to. */
export interface History {
  /** Of a forced motion. */
  readonly forcingPeriod?: number;
  /** A sample that is not later than the last is ignored. */
  add(sample: ForceSample): void;
  readonly settled: boolean;
  /** Needs at least one sample. */
  summarize(): Findings;
}

const mostSamples = 1 << 16;

/** The forces on one body, in bounded memory. */
export class ForceHistory implements History {
  readonly forcingPeriod?: number;
  readonly #onSpring: boolean;
  readonly #responsePeriods?: number;
  readonly #leastGap: number;
  #samples: ForceSample[] = [];
  #latest?: ForceSample;

  constructor(motion: Motion) {
    if ('reducedFrequency' in motion && motion.amplitude > 0) this.forcingPeriod = Math.PI / motion.reducedFrequency;
    this.#onSpring = motion.kind === 'spring';
    // A swing nears its limit by a factor of e in about a period for every 4 of mass, the fluid's added mass included.
    if (motion.kind === 'spring') this.#responsePeriods = Math.max(Math.ceil((5 * (motion.mass + Math.PI / 2)) / 4), 8);
    this.#leastGap = this.forcingPeriod === undefined ? 0.01 : this.forcingPeriod / 500;
  }

  add({ time, cl, cd, cm, displacement }: ForceSample): void {
    if (this.#latest && time <= this.#latest.time) return;
    this.#latest = { time, cl, cd, cm, displacement };
    const [before, last] = [this.#samples.at(-2), this.#samples.at(-1)];
    // Interpolation magnifies the noise between two samples that nearly coincide, as after a step cut short.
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

  summarize({ regime, periods, repeatsAfter, drifts } = this.verdict()): Findings {
    const forced = this.forcingPeriod !== undefined;
    const [cl, cd, cm, displacement] = quantities.map((quantity): QuantitySummary => {
      const signal = this.#signal(quantity);
      const last = this.#latest![quantity];
      if (regime === 'steady') return steadyAt(last);
      if (periods.length === 0) return { last, ...statistics(signal, lastQuarter(signal)), mean: last };
      const uncertainty = regime === 'irregular' ? meanUncertainty(signal, periods) : undefined;
      const whole = {
        last,
        ...statisticsOverPeriods(signal, periods),
        ...(uncertainty !== undefined && { uncertainty }),
      };
      if (!forced) return whole;
      const harmonic = firstHarmonic(signal, periods);
      return { ...whole, amplitude: Math.hypot(harmonic.sine, harmonic.cosine), phaseLag: phaseLag(harmonic) };
    });
    const sheds = !forced && periods.length > 0;
    const strouhal = sheds ? periods.length / (periods[periods.length - 1].to - periods[0].from) : null;
    return {
      regime,
      periods: periods.length,
      repeatsAfter,
      drifts,
      strouhal,
      cl,
      cd,
      cm,
      ...(this.#onSpring && { displacement }),
    };
  }

  #forces(): ForceSignals {
    const lift = this.#signal('cl');
    const lead = this.#onSpring ? this.#signal('displacement') : lift;
    return { lift, drag: this.#signal('cd'), lead, responsePeriods: this.#responsePeriods };
  }

  #signal(quantity: (typeof quantities)[number]): Signal {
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
