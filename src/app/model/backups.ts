import type { Snapshot } from '../../case/snapshot.ts';
import type { LiveRun } from './live-run.ts';
import type { Request } from './request.ts';

export interface Backup {
  request: Request;
  snapshot: Snapshot;
}

/** A flow counts as sound once it has lasted this many keyframes without a change. */
const soundAfter = 6;
const intervalMs = 3000;

/** Keeps a recent copy of the flow on the host, to go back to after a blow-up or the loss of the device. */
export class Backups {
  latest?: Backup;
  private isFetching = false;
  private due = 0;

  /** Copies the flow if it is sound and a copy is due. `isCurrent` says whether the run is still the page's. */
  async update(run: LiveRun, request: Request, isCurrent: () => boolean): Promise<void> {
    const began = performance.now();
    const isDue = began >= this.due || this.latest?.request !== request;
    if (!isDue || this.isFetching || run.keyframesSinceChange < soundAfter || !run.isOnTarget) return;
    this.isFetching = true;
    const snapshot = await run.simulation.snapshot().finally(() => (this.isFetching = false));
    if (isCurrent()) this.latest = { request, snapshot };
    // A large grid takes long to fetch, and is fetched less often.
    this.due = began + Math.max(intervalMs, 30 * (performance.now() - began));
  }
}
