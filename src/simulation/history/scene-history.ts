import { isSettledRegime, type Verdict } from '../../analysis/signals/settling.ts';
import type { Case } from '../../case/schema.ts';
import { ForceHistory, type BodySummary, type Findings, type ForceSample, type History } from './history.ts';
import { motionsOf, noMotion } from '../../case/motion/rigid.ts';
import { areMeansKnown, CheckSchedule, type Averaging } from './averaging.ts';

/** How long the forces on several bodies are averaged, where they never repeat. */
const sceneAveraging: Averaging = { periods: 18, share: 0.01 };

/** The forces on each of several bodies, and their sum. The sum is not judged: swings in opposite phase cancel in it. */
export class SceneHistory implements History {
  readonly forcingPeriod?: number;
  readonly #total: ForceHistory;
  readonly #bodies: { name: string; history: ForceHistory }[];
  readonly #schedule = new CheckSchedule();

  constructor(setup: Pick<Case, 'motion' | 'bodies'>) {
    const motions = motionsOf(setup);
    this.#total = new ForceHistory(motions.length === 1 ? motions[0] : noMotion, motions);
    this.#bodies = setup.bodies!.map(({ name }, at) => ({ name, history: new ForceHistory(motions[at], motions) }));
    this.forcingPeriod = this.#total.forcingPeriod;
  }

  add(sample: ForceSample): void {
    this.#schedule.countSample();
    this.#total.add(sample);
    this.#bodies.forEach(({ history }, at) => history.add({ ...sample, ...sample.bodies![at] }));
  }

  get settled(): boolean {
    if (this.#bodies.every(({ history }) => history.settled)) return true;
    return this.#schedule.takeTurn() && this.#areMeansKnown();
  }

  summarize(): Findings {
    const own = this.#bodies.map(({ history }) => history.verdict());
    const isSettled = own.every(({ regime }) => isSettledRegime(regime));
    const lead = this.#lead();
    const leading = own[this.#bodies.findIndex(({ history }) => history === lead)];
    const areMeansKnown = !isSettled && this.#areMeansKnown();
    const isIrregular =
      areMeansKnown || (own.some(({ regime }) => regime === 'irregular') && lead.latePeriods().length > 0);
    const irregular = (history: ForceHistory): Verdict => {
      const periods = history.latePeriods();
      return { regime: 'irregular', periods: periods.length > 0 ? periods : lead.latePeriods() };
    };
    const bodies = this.#bodies.map(({ name, history }, at): BodySummary => {
      const findings = history.summarize(isIrregular && own[at].regime !== 'steady' ? irregular(history) : own[at]);
      delete findings.repeatsAfter;
      delete findings.drifts;
      return { name, ...findings };
    });
    const unsettled = own.find(({ regime }) => !isSettledRegime(regime));
    const verdict = isIrregular
      ? irregular(lead)
      : { ...leading, regime: (unsettled ?? leading).regime, drifts: own.some(({ drifts }) => drifts) };
    const total = this.#total.summarize(verdict);
    // Bodies that shed at different rates share no period, so the mean of the sum is taken as the sum of the means.
    for (const key of ['cl', 'cd', 'cm'] as const)
      total[key].mean = bodies.reduce((sum, body) => sum + body[key].mean, 0);
    return { ...total, bodies, areMeansKnown };
  }

  /** The body whose lift swings most. Its periods serve for the sum. */
  #lead(): ForceHistory {
    const swings = this.#bodies.map(({ history }) => history.swing);
    return this.#bodies[swings.indexOf(Math.max(...swings))].history;
  }

  #areMeansKnown(): boolean {
    const lead = this.#lead();
    const periods = lead.latePeriods();
    if (periods.length < sceneAveraging.periods) return false;
    return this.#bodies.every(({ history }) => history.settled || areMeansKnown(history, periods, sceneAveraging));
  }
}
