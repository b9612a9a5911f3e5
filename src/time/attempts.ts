import type { Forces } from '../flow/output/loads.ts';
import type { Measured } from '../flow/output/norms.ts';
import type { Pending } from '../gpu/gpu.ts';
import { hasBody } from '../grid/blocks.ts';
import type { Review } from '../solve/retry-policy.ts';
import type { Integrator } from './integrator.ts';
import type { SolverParts } from './march.ts';
import type { StabilityLimit } from './stability-limit.ts';
import type { OverlapReport } from '../flow/overlaps.ts';

/** What the report of one attempt at a step says. */
export interface Outcome {
  forces: Forces;
  error: Measured;
  review: Review;
  /** An explicit scheme's stability limit at the new state. It is 0 for any other scheme. */
  stableStep: number;
  /** Which cells lack donors. It is counted only where bodies move over a background. */
  census?: OverlapReport;
  /** The root mean square of the field's rate of change. It is measured only where there is no body. */
  fieldRate?: number;
}

/** An attempt that the device has been given. Asking for its outcome also plans the counts of later stages. */
interface Submitted {
  time: number;
  end: number;
  outcome(): Promise<Outcome>;
}

/**
 * Submits attempts at steps and reads their reports. So that the device need not idle while a report travels, it can
 * submit the following step first, as though this one had been accepted. That step is used only if it is the very one
 * that would have been recorded later, so running ahead never changes a result.
 */
export class Attempts {
  private ahead?: Submitted;
  /** The change that a step makes. A flow with no body has no forces, so it is judged by this instead. */
  private readonly change?: GPUBuffer;

  constructor(
    private readonly parts: SolverParts,
    private readonly integrator: Integrator,
    private readonly stability?: StabilityLimit,
  ) {
    if (!hasBody(parts.operator.blocks)) this.change = parts.operator.vector('change');
  }

  /** Attempts the step from `time` to `end`. With `following`, also submits the step from `end` to that time. */
  make(time: number, end: number, following?: number): Promise<Outcome> {
    const { ahead, integrator, parts } = this;
    const attempt = ahead?.time === time && ahead.end === end ? ahead : this.submit(time, end);
    this.ahead = undefined;
    // The lagged counts have been used. The step that is submitted below takes the latest, which are themselves one
    // report old, because this attempt's report has not arrived.
    parts.stages.plan.catchUp();
    if (following !== undefined) this.ahead = integrator.asIfAccepted?.(end - time, () => this.submit(end, following));
    return attempt.outcome();
  }

  /** Drops the step that was submitted ahead, because it no longer is the step that would be recorded now. */
  dropAhead(): void {
    this.ahead = undefined;
  }

  private submit(time: number, end: number): Submitted {
    const { operator, loads, norms, stages, overlaps, poseAt } = this.parts;
    operator.forgetPlacement();
    const { state, error } = this.integrator.attempt(time, end - time);
    const review = stages.endAttempt();
    const forces = loads.forces(state, poseAt(end));
    const census = operator.conditions.SHIFTING ? overlaps!.census(poseAt(end)) : undefined;
    operator.fillCovered(state);
    const limit = this.stability?.measure(poseAt(end));
    const measured = norms.measure(error ?? state, state);
    const changed = this.change && this.measureChange(this.change, state);
    const arrived = operator.gpu.readLater();
    const outcome = async () => {
      await arrived;
      const sizes = error ? measured() : { ...measured(), rms: 0, max: 0 };
      return {
        forces: forces(),
        review: review(),
        error: sizes,
        census: census?.(),
        stableStep: limit?.() ?? 0,
        fieldRate: changed && changed().rms / (end - time),
      };
    };
    return { time, end, outcome };
  }

  private measureChange(change: GPUBuffer, attempted: GPUBuffer): Pending<Measured> {
    this.parts.combiner.combine(change, this.integrator.state, { keep: 0, towards: [[1, attempted]] });
    return this.parts.norms.measure(change, attempted);
  }
}
