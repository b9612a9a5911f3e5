import type { Motion } from '../../case/schema.ts';
import { areMeansKnown, CheckSchedule, type Averaging } from './averaging.ts';
import { ForceHistory, type Findings, type ForceSample, type History } from './history.ts';

/**
 * How long `auto` averages. Such a flow is mostly stalled, and in two dimensions it is wrong by far more than this, so
 * longer would buy nothing.
 */
const autoAveraging: Averaging = { periods: 8, share: 0.03 };

/** The forces on one body, where only their means are wanted. Each mean comes with its uncertainty. */
export class MeanHistory implements History {
  readonly forcingPeriod?: number;
  readonly #history: ForceHistory;
  readonly #schedule = new CheckSchedule();

  constructor(motion: Motion) {
    this.#history = new ForceHistory(motion);
    this.forcingPeriod = this.#history.forcingPeriod;
  }

  add(sample: ForceSample): void {
    this.#schedule.countSample();
    this.#history.add(sample);
  }

  get settled(): boolean {
    if (this.#history.settled) return true;
    return this.#schedule.takeTurn() && this.#areMeansKnown();
  }

  summarize(): Findings {
    const history = this.#history;
    if (!history.settled && this.#areMeansKnown())
      return { ...history.summarize({ regime: 'irregular', periods: history.latePeriods() }), areMeansKnown: true };
    const findings = history.summarize();
    if (findings.regime !== 'periodic') return findings;
    // A periodic flow's means are as uncertain as they still change from one period to the next.
    const [periods, size] = [history.latePeriods(), findings.repeatsAfter ?? 1];
    const [before, last] = [periods.slice(0, -size).slice(-size), periods.slice(-size)].map((group) =>
      history.summarize({ regime: 'periodic', periods: group }),
    );
    for (const key of ['cl', 'cd', 'cm'] as const)
      findings[key].uncertainty = Math.abs(last[key].mean - before[key].mean);
    return findings;
  }

  #areMeansKnown(): boolean {
    return areMeansKnown(this.#history, this.#history.latePeriods(), autoAveraging);
  }
}
