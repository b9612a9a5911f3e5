/** The iterations of a stage that nothing is known of yet. They suit a smooth flow at the default step. */
export const usualCount = 4;

/**
 * How many iterations each stage gets in the next attempt at a step.
 *
 * A GPU is given step n + 1 before the report of step n has come back, so that step can only have the counts that the
 * report of step n - 1 called for. A device that waits for each report could do better, but must take the same late
 * counts, or results would depend on the device and on timing. So the plan has two lists.
 */
export class IterationPlan {
  /** The counts that the latest report calls for. */
  readonly latest: number[] = [];
  /** The counts from one report earlier, if the next attempt is to take those. It is empty otherwise. */
  readonly lagged: number[] = [];

  countOf(stage: number): number {
    return this.lagged[stage] || this.latest[stage] || usualCount;
  }

  /**
   * Gives the next attempt what `latest` was before the last report, and says whether it did. It declines if a count
   * has since halved or doubled, because counts that follow a fast change a step late swing between too few and too many.
   */
  lagBehind(earlier: number[]): boolean {
    const isClose = this.latest.every((count, stage) => count <= 2 * earlier[stage] && earlier[stage] <= 2 * count);
    if (isClose) this.lagged.splice(0, Infinity, ...earlier);
    return isClose;
  }

  /** Gives later attempts the latest counts again. */
  catchUp(): void {
    this.lagged.length = 0;
  }
}
