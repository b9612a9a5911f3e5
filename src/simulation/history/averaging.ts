// When forces that never repeat have been averaged for long enough.

import type { Interval } from '../../analysis/signals/signal.ts';
import type { ForceHistory } from './history.ts';

/** The least periods to average over, and the share of the force to which the means must be known. */
export interface Averaging {
  periods: number;
  share: number;
}

const samplesPerCheck = 20;

/** Spaces out the checks of `areMeansKnown`, which are costly because each reads half of the record. */
export class CheckSchedule {
  #sinceCheck = 0;

  countSample(): void {
    this.#sinceCheck++;
  }

  /** Whether a check is due. If so, the count to the next one starts. */
  takeTurn(): boolean {
    if (this.#sinceCheck < samplesPerCheck) return false;
    this.#sinceCheck = 0;
    return true;
  }
}

/** Whether the mean lift and drag are known well enough. `periods` serve for a body that has too few of its own. */
export function areMeansKnown(history: ForceHistory, periods: Interval[], averaging: Averaging): boolean {
  if (periods.length < averaging.periods || history.hasTrend(periods)) return false;
  const own = history.latePeriods();
  const { cl, cd } = history.summarize({
    regime: 'irregular',
    periods: own.length < averaging.periods ? periods : own,
  });
  const scale = Math.max(Math.hypot(cl.mean, cd.mean), cl.amplitude);
  return Math.max(cl.uncertainty!, cd.uncertainty!) < averaging.share * scale;
}
