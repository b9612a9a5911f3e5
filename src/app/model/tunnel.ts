import { DeviceError, DivergedError } from '../../base/errors.ts';
import { mergeCases } from '../../case/input/merge.ts';
import type { LiveFlow } from '../../case/live-flow.ts';
import type { CaseInput } from '../../case/schema.ts';
import type { Snapshot } from '../../case/snapshot.ts';
import type { OpenDevice } from '../../gpu/device.ts';
import { allSources } from '../../gpu/wesl.ts';
import { clearNotice, messageOf, notify, report, showNoDevice } from '../notices.ts';
import { Backups, type Backup } from './backups.ts';
import { fromRun, fromSnapshot, loadProblems, type Beginning } from './beginnings.ts';
import { checkFits, openBrowserDevice } from './device.ts';
import { LiveRun } from './live-run.ts';
import { Mesher, MissingFileError } from './mesher.ts';
import { FlowRecord } from './record.ts';
import type { Request } from './request.ts';
import { resolvedInput } from './quality.ts';
import { without } from '../../case/input/edit.ts';
import type { Problem } from '../../case/problem.ts';
import { isMoving } from '../../case/motion/rigid.ts';
import { unsteadyInput } from '../../case/auto.ts';

/** How the request came about: as a new case, by an edit, by a slider, or by the page's own correction of the last. */
export type Change = 'start' | 'edit' | 'slide' | 'correction';

/** A device that is lost more often than this is given up on. */
const mostLossesInAMinute = 3;
/** Code that the first flow does not need is fetched after this long, in case the network then goes. */
const prefetchMs = 20_000;
/** The sliders rest this long before several bodies get grids for the new stream. */
const remeshMs = 1000;

/** The running flow, and every way in which it is replaced. A change that fails leaves it alone. */
export class Tunnel extends EventTarget {
  run?: LiveRun;
  /** What the controls show: the running case, or the one that is being made. */
  request: Request;
  lastChange: Change = 'start';
  /** What is being done, while a case is being made. */
  busy?: string;
  paused = false;
  /** How many tools have taken the device. */
  holds = 0;
  /** A case that waits for a file. */
  awaited?: Request;
  /** Called with the grid of the first case, before its solver is made. */
  onFirstProblem?: (problem: Problem) => Promise<void>;
  /** What `run` was made from. `request` goes back to it if a change fails. */
  private runningRequest?: Request;
  private readonly backups = new Backups();
  private remeshDue = Infinity;
  /** Numbers the changes. A change that finds a later number here has been overtaken, and gives up. */
  private turn = 0;
  /** How many changes need the running flow to wait. */
  private building = 0;
  /** When the device was lost, within the last minute. */
  private losses: number[] = [];

  constructor(
    public gpu: OpenDevice,
    request: Request,
    private readonly mesher: Mesher,
  ) {
    super();
    this.request = request;
    this.watchDevice();
    setTimeout(() => void Promise.allSettled([loadProblems(), allSources()]), prefetchMs);
  }

  get stepping(): boolean {
    return !this.paused && this.holds === 0 && this.building === 0 && !document.hidden;
  }

  /** Events, in their order: `flow` when a different flow starts, `run` when any run does, `change` after any change. */
  on(event: 'change' | 'run' | 'flow', listener: () => void): void {
    this.addEventListener(event, listener);
  }

  /** Starts a case from the free stream. Resolves to whether it is now running. */
  start(request: Request): Promise<boolean> {
    this.lastChange = 'start';
    return this.replace(request, async () => {
      const problem = await this.mesher.prepare(request);
      return problem && { problem };
    });
  }

  /** Carries the running flow over to another scene, on a grid made for it. The flow waits meanwhile. */
  edit(request: Request): Promise<boolean> {
    const { run } = this;
    const hasGridFile = [run?.case, request.input].some((setup) => setup?.grid?.file !== undefined);
    if (run?.device !== this.gpu.device || hasGridFile) return this.start(request);
    this.lastChange = 'edit';
    this.building++;
    return this.replace(request, (isOvertaken) => fromRun(run, request, this.mesher, isOvertaken)).finally(() => {
      this.building--;
      this.run?.nudge();
    });
  }

  /** Carries on from a checkpoint. */
  resume(request: Request, snapshot: Snapshot): Promise<boolean> {
    this.lastChange = 'start';
    return this.replace(request, () => fromSnapshot(snapshot, request));
  }

  /** Carries the running flow on with other numerics. */
  carryOn(input: CaseInput, change: Change = 'edit', end?: number): Promise<boolean> {
    const { run } = this;
    const request = { ...this.request, input };
    if (!run || this.busy) return this.lastChange === 'start' ? this.start(request) : this.edit(request);
    this.lastChange = change;
    return this.replace(request, async () => ({
      ...(await fromSnapshot(await run.simulation.snapshot(), request, run)),
      end,
    }));
  }

  /** Acts on the running flow. A Reynolds or Mach number replaces the units that gave one. */
  setFlow(flow: LiveFlow): void {
    const input = mergeCases(this.request.input, { flow });
    if (input.units && (flow.reynolds ?? flow.mach) !== undefined)
      return void this.edit({ ...this.request, input: without(input, 'units') });
    this.request = { ...this.request, input };
    this.lastChange = 'slide';
    this.remeshDue = performance.now() + remeshMs;
    if (!this.busy) {
      this.runningRequest = this.request;
      this.run?.aimAt(resolvedInput(this.request));
    }
    this.changed();
  }

  setPaused(paused: boolean): void {
    if (!paused && this.run && this.run.simulation.time >= this.run.end) this.run.end = Infinity;
    this.paused = paused;
    this.changed();
  }

  /** Stops the flow and its picture for a tool that needs the whole device, until the returned function is called. */
  hold(): () => void {
    this.holds++;
    return () => {
      this.holds--;
      this.changed();
    };
  }

  private changed(): void {
    this.run?.nudge();
    this.dispatchEvent(new Event('change'));
  }

  private async replace(
    request: Request,
    begin: (isOvertaken: () => boolean) => Promise<Beginning | undefined>,
  ): Promise<boolean> {
    const turn = ++this.turn;
    this.remeshDue = Infinity;
    this.request = request;
    // The first case may stand in for a link that could not be read, and must leave that message on show.
    if (this.runningRequest) clearNotice();
    this.announce('Making the grid');
    try {
      const beginning = await begin(() => turn !== this.turn);
      if (!beginning || turn !== this.turn) return false;
      this.announce('Starting the flow');
      const { problem, snapshot, remapping, record = new FlowRecord() } = beginning;
      checkFits(problem.blocks, this.gpu);
      if (!this.run) await this.onFirstProblem?.(problem);
      this.building++;
      const run = await LiveRun.create(this.gpu.device, problem, record, snapshot ?? remapping).finally(
        () => this.building--,
      );
      if (turn !== this.turn) return (run.dispose(), false);
      run.end = beginning.end ?? run.end;
      this.install(run, beginning);
      if (problem.guessed) notify(problem.guessed);
      return true;
    } catch (error) {
      if (turn !== this.turn) return false;
      this.awaited = error instanceof MissingFileError ? error.request : this.awaited;
      this.request = this.runningRequest ?? request;
      report(error);
      return false;
    } finally {
      if (turn === this.turn) this.announce(undefined);
    }
  }

  private announce(busy: string | undefined): void {
    this.busy = busy;
    this.changed();
  }

  private install(run: LiveRun, { snapshot, remapping }: Beginning): void {
    const { record } = run;
    const carriesOn = record === this.run?.record || remapping !== undefined;
    if (carriesOn) run.probe = this.run?.probe;
    // A backup of another scene is of no use: Undo leads back there, and loses no edit.
    if (!carriesOn || remapping) this.backups.latest = snapshot && { request: this.request, snapshot };
    if (remapping) record.noteEdit(remapping.time);
    if (!carriesOn || this.run?.finished) this.paused = false;
    this.run?.dispose();
    this.run = run;
    this.runningRequest = this.request;
    run.aimAt(resolvedInput(this.request));
    run.start({
      mayStep: () => this.stepping,
      // The next step does not wait for the backup, and reports a failure of the device itself.
      afterKeyframe: () => {
        void this.backups.update(run, this.runningRequest!, () => run === this.run).catch(() => undefined);
        this.remeshAfterSliders(run);
      },
      onNeedsNewSolver: () => void (this.busy || this.carryOn(this.request.input, 'correction', run.end)),
      onEnd: () => this.conclude(run),
      onFailure: (error) => void this.recover(run, error),
    });
    if (!carriesOn) this.dispatchEvent(new Event('flow'));
    this.dispatchEvent(new Event('run'));
  }

  private conclude(run: LiveRun): void {
    const { time, convergence, autoCase } = run.simulation;
    if (time >= run.end) return this.setPaused(true);
    if (autoCase && convergence === 'stalled' && !this.busy) {
      void this.carryOn(unsteadyInput(this.request.input), 'correction').then(
        (runs) => runs && notify('No steady flow was found, so the flow goes on in time.'),
      );
    }
    this.remeshAfterSliders(run);
    this.changed();
  }

  /**
   * Meshes several bodies anew once the sliders rest, because a saved case could not describe grids that were made for
   * an earlier stream. Bodies that move are left alone, since a new grid takes them back to their start.
   */
  private remeshAfterSliders(run: LiveRun): void {
    const { bodies = [] } = run.case;
    const isStill = bodies.length > 0 && !bodies.some(({ motion }) => isMoving(motion));
    const isDue = this.remeshDue < (run.finished ? Infinity : performance.now());
    if (isStill && isDue && run.isOnTarget && !this.busy) void this.edit(this.request);
  }

  private async recover(run: LiveRun, error: unknown): Promise<void> {
    const backup = this.backups.latest;
    const wasPaused = this.paused;
    this.setPaused(true);
    // News of a loss may trail the failed readback that it caused, by any time. The flow then goes on as it was.
    if (error instanceof DeviceError) void run.device.lost.then(() => run === this.run && this.setPaused(wasPaused));
    const isOvertaken = () => this.busy !== undefined || run !== this.run;
    if (isOvertaken()) return;
    if (!(error instanceof DivergedError)) return report(error);
    if (backup && backup.request !== this.runningRequest && (await this.restore(backup))) {
      this.setPaused(wasPaused);
      return notify(`${error.message} The flow and its settings are back as they were before the change.`, 'problem');
    }
    if (!isOvertaken()) notify(`${error.message} The flow is paused at its last good state.`, 'problem');
  }

  private restore({ snapshot, request }: Backup): Promise<boolean> {
    const { run } = this;
    return this.replace(request, async () => {
      const beginning = await fromSnapshot(snapshot, request, run);
      return { ...beginning, end: beginning.record && run?.end };
    });
  }

  private watchDevice(): void {
    void this.gpu.device.lost.then(async () => {
      this.turn++;
      const release = this.hold();
      this.losses = [...this.losses.filter((at) => at > performance.now() - 60_000), performance.now()];
      try {
        if (this.losses.length > mostLossesInAMinute) throw new DeviceError('The GPU keeps being reset.');
        this.gpu = await openBrowserDevice();
      } catch (error) {
        return showNoDevice(`${messageOf(error)} Reload the page to try again.`);
      }
      this.watchDevice();
      const { request, busy } = this;
      const backup = busy ? undefined : this.backups.latest;
      const runs = await (backup ? this.restore({ ...backup, request }) : this.start(request));
      release();
      if (runs) notify(`The GPU was reset. The flow ${backup ? 'carries on' : 'starts again'} with a new device.`);
    });
  }
}
