import type { Case } from '../../case/schema.ts';
import type { ForceSummary } from '../../simulation/history/history.ts';
import { historyOf } from '../../simulation/history/history-of.ts';
import type { Sample } from '../../base/results.ts';

export interface ProbeSample {
  time: number;
  /** The velocity along the stream, and `v` across it. */
  u: number;
  v: number;
  cp: number;
}

const mostSamples = 200_000;
/** Statistics look back this many times the flow's time scale, which keeps them cheap in a long run. */
const memory = 200;

/** What has been measured of a flow. It outlives a change of scheme, a blow-up and a lost device. */
export class FlowRecord {
  samples: Sample[] = [];
  probed: ProbeSample[] = [];
  /** When the stream or the scene last changed. Statistics leave out what came before. */
  since = 0;
  /** When the scene was edited. The samples from each such time on may be of other bodies. */
  readonly edits: number[] = [];

  /** Appends a sample. One that is not the latest first drops those from its time on. */
  add(sample: Sample): void {
    while ((this.samples.at(-1)?.time ?? -Infinity) >= sample.time) this.samples.pop();
    while ((this.probed.at(-1)?.time ?? -Infinity) > sample.time) this.probed.pop();
    while ((this.edits.at(-1) ?? -Infinity) > sample.time) this.edits.pop();
    this.since = Math.min(this.since, sample.time);
    this.samples.push(sample);
    for (const list of [this.samples, this.probed]) if (list.length > mostSamples) list.splice(0, mostSamples / 2);
  }

  noteEdit(time: number): void {
    if (this.edits.at(-1) !== time) this.edits.push(time);
    this.since = time;
  }

  /** The samples of the scene as it now is. */
  get ofScene(): Sample[] {
    return this.after(this.edits.at(-1) ?? -Infinity);
  }

  after(time: number): Sample[] {
    return this.samples.slice(this.samples.findLastIndex((sample) => sample.time < time) + 1);
  }

  summarize(setup: Case, timeScale: number): ForceSummary {
    const history = historyOf(setup);
    const now = this.samples[this.samples.length - 1].time;
    for (const sample of this.after(Math.max(this.since, now - memory * timeScale))) history.add(sample);
    return history.summarize();
  }
}
