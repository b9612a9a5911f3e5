import { fillDefaults } from '../../case/defaults/defaults.ts';
import type { Problem } from '../../case/problem.ts';
import type { Case, CaseInput } from '../../case/schema.ts';
import { shapeOf, type Shape } from '../../case/defaults/shape.ts';
import { gamma } from '../../base/gas.ts';
import { actsAsGpu } from '../../gpu/device.ts';
import { hasBody } from '../../grid/blocks.ts';
import type { Point } from '../../grid/polygon.ts';
import { FlowRenderer } from '../../render/flow-renderer.ts';
import { turnedAbout } from '../../render/view.ts';
import type { Snapshot } from '../../case/snapshot.ts';
import { Simulation, type Remapping } from '../../simulation/simulation.ts';
import { answersLate } from './device.ts';
import { Playhead } from './playhead.ts';
import { nextStream, type Stream } from './ramp.ts';
import type { FlowRecord } from './record.ts';
import { forcingPeriodOf } from '../../case/motion/forcing.ts';
import { lastTabledTime, motionsOf } from '../../case/motion/rigid.ts';
import type { Layout } from '../../case/grids/remap-table.ts';
import { framesOf, type BodyFrame } from '../../flow/bodies/frame.ts';
import { bodyColour } from './body-colours.ts';
import type { Transition } from '../../base/results.ts';
import { hasTransition } from '../../case/transition.ts';

/** What a run asks of its owner. */
export interface Supervisor {
  mayStep(): boolean;
  afterKeyframe(): void;
  /** The sliders have led the stream to where it needs other kernels. */
  onNeedsNewSolver(): void;
  onEnd(): void;
  onFailure(error: unknown): void;
}

const keptSteps = 5;
/** The places of transition are read once in this many keyframes. */
const transitionKeyframes = 10;
/** Small steps are gathered into one keyframe for this long. */
const keyframeSeconds = 0.08;
/** The playback speed, in time scales a second. At this speed a cylinder sheds about every two seconds. */
const watchablePace = 3;
/** The start is hurried through, for this many time scales. */
const opening = 18;

/** The first steps after an edit, as shares of the usual one. Short steps converge sooner, so the picture moves sooner. */
const stepsAfterEdit = [0.125, 0.25, 0.5];

/** A simulation that steps in its own loop, a little ahead of what the frames show. */
export class LiveRun {
  readonly playhead: Playhead;
  readonly shape: Shape;
  /** The case as the run began, before any slider moved. */
  readonly firstCase: Case;
  /** The probe's place, in wind axes. */
  probe?: Point;
  /** Where `time.duration` or the table of a motion ends the run. A steady run has no end, as in the command. */
  end: number;
  /** Keyframes since the flow's conditions last changed. */
  keyframesSinceChange = 0;
  /** Under `flow.transition`: where each body's layers turn turbulent, as last read. */
  transition: Transition[] = [];
  /** Goes up with each keyframe of a steady run, so that the picture is drawn again. */
  revision = 0;
  private target: Stream;
  private input: CaseInput = {};
  private wake?: () => void;
  private stepping: Promise<void> = Promise.resolve();
  private shortSteps: number[] = [];
  private isInStep = false;
  private needsNewSolver = false;
  private disposed = false;

  private constructor(
    readonly device: GPUDevice,
    readonly simulation: Simulation,
    readonly renderer: FlowRenderer,
    readonly record: FlowRecord,
  ) {
    const { time, case: setup, blocks } = simulation;
    this.playhead = new Playhead(time);
    this.shape = shapeOf(blocks, setup.body);
    this.end = this.steady
      ? Infinity
      : Math.min(time + (setup.time.duration ?? Infinity), lastTabledTime(motionsOf(setup)));
    this.target = setup.flow;
    this.firstCase = setup;
    renderer.keyframes.capture();
  }

  static async create(
    device: GPUDevice,
    problem: Problem,
    record: FlowRecord,
    from?: Snapshot | Remapping,
  ): Promise<LiveRun> {
    const runsAhead = actsAsGpu(device) || (await answersLate(device));
    const simulation = await Simulation.create(device, problem, from, runsAhead);
    try {
      const count = problem.case.bodies?.length ?? 0;
      const colours = count > 1 ? Array.from({ length: count }, (_, at) => parseInt(bodyColour(at).slice(1), 16)) : [];
      const renderer = await FlowRenderer.create(
        simulation,
        navigator.gpu.getPreferredCanvasFormat(),
        keptSteps,
        colours,
      );
      const run = new LiveRun(device, simulation, renderer, record);
      if (from && 'source' in from) run.shortSteps = [...stepsAfterEdit];
      return run;
    } catch (error) {
      simulation.dispose();
      throw error;
    }
  }

  /** The case, with the stream that the sliders ask for, which a paused flow has yet to reach. */
  get case(): Case {
    return this.isOnTarget ? this.simulation.case : this.withTarget(this.simulation.case);
  }

  /** The same, but under `auto` it stands for both phases, and not only for the one under way. */
  get wholeCase(): Case {
    const { autoCase } = this.simulation;
    return autoCase ? this.withTarget(autoCase) : this.case;
  }

  private withTarget(now: Case): Case {
    const { mach, reynolds, alpha } = this.target;
    return {
      ...now,
      flow: { ...now.flow, mach, reynolds, alpha },
      time: { ...now.time, step: this.defaultsFor(this.target).time.step },
    };
  }

  get steady(): boolean {
    return this.simulation.case.time.scheme === 'steady';
  }

  /** The grid, with each body where it is now. */
  get layout(): Layout {
    const { case: setup, blocks, frames } = this.simulation;
    return { case: setup, blocks, moves: frames.map(({ move }) => move) };
  }

  /** For each block, where its body is at the time on show. */
  get shownFrames(): BodyFrame[] {
    const { simulation, record, playhead } = this;
    const [sample = simulation.sample] = record.after(Math.max(playhead.time, record.edits.at(-1) ?? 0));
    return framesOf(simulation.engine.parts.operator.physics, sample);
  }

  get hasBody(): boolean {
    return hasBody(this.simulation.blocks);
  }

  /** A sixth of the period that the flow is likely to have. */
  get timeScale(): number {
    const period = forcingPeriodOf(motionsOf(this.simulation.case));
    if (period) return period / 6;
    return this.shape.size * (this.shape.bluff ? 1 : 0.35);
  }

  /** Time units a second, on a device that can keep up. */
  get pace(): number {
    const hurried = this.playhead.time < opening * this.timeScale && this.simulation.case.start.kick !== 0;
    return watchablePace * this.timeScale * (hurried ? 2.5 : 1);
  }

  /** Whether there is nothing more to work out, until something is changed. */
  get finished(): boolean {
    const { time, convergence } = this.simulation;
    return time >= this.end || (convergence !== 'running' && this.isOnTarget);
  }

  get isOnTarget(): boolean {
    return !nextStream(this.simulation.case.flow, this.target);
  }

  /** Leads the stream to that of `input` over the next steps, and the default step with it. */
  aimAt(input: CaseInput): void {
    this.input = input;
    this.target = fillDefaults(input, this.shape).flow;
  }

  start(supervisor: Supervisor): void {
    this.record.add(this.simulation.sample);
    void this.loop(supervisor);
  }

  /** Has the loop look again at whether it may step. */
  nudge(): void {
    this.wake?.();
  }

  /** Resolves once the step in hand has ended. */
  stepFinished(): Promise<void> {
    return this.stepping;
  }

  dispose(): void {
    this.disposed = true;
    this.nudge();
    this.simulation.dispose();
  }

  private async loop(supervisor: Supervisor): Promise<void> {
    const mayStep = () => !this.disposed && !this.finished && supervisor.mayStep();
    while (!this.disposed) {
      if (!mayStep() || !(this.steady || this.playhead.wantsMore)) {
        await new Promise<void>((wake) => (this.wake = wake));
        continue;
      }
      this.stepping = this.makeKeyframe(mayStep)
        .then(() => {
          if (!this.disposed) supervisor.afterKeyframe();
          if (!this.disposed && this.finished) supervisor.onEnd();
          else if (!this.disposed && this.needsNewSolver) supervisor.onNeedsNewSolver();
          this.needsNewSolver = false;
        })
        .catch((error: unknown) => void (this.disposed || supervisor.onFailure(error)));
      await this.stepping;
      if (this.simulation.engine.parts.runsAhead && !actsAsGpu(this.device)) await afterNextFrame();
    }
  }

  private async makeKeyframe(mayStep: () => boolean): Promise<void> {
    const { simulation, record, renderer } = this;
    const [began, from] = [performance.now(), simulation.time];
    const seconds = () => (performance.now() - began) / 1000;
    const isEnough = () => !this.steady && simulation.time - from >= 0.5 * keyframeSeconds * this.pace;
    do {
      await this.followSliders();
      this.isInStep = true;
      const longest = (this.shortSteps.shift() ?? Infinity) * (simulation.case.time.step ?? Infinity);
      const sample = await simulation
        .step(Math.min(this.end, simulation.time + longest))
        .finally(() => (this.isInStep = false));
      if (this.disposed) return;
      record.add(sample);
    } while (mayStep() && seconds() < keyframeSeconds && !isEnough() && !this.needsNewSolver);
    if (hasTransition(simulation.case) && (this.finished || this.keyframesSinceChange % transitionKeyframes === 0))
      this.transition = await simulation.readTransition();
    if (this.disposed) return;
    renderer.keyframes.capture();
    this.playhead.offer(renderer.keyframes.times, seconds());
    this.keyframesSinceChange++;
    if (this.steady) this.revision++;
    // The next step does not wait for the probe, and reports a failure of the device itself.
    this.readProbe().catch(() => undefined);
  }

  private async followSliders(): Promise<void> {
    const { simulation } = this;
    const stream = nextStream(simulation.case.flow, this.target);
    if (!stream) return;
    const [{ time, space, solver }, running] = [this.defaultsFor(stream), simulation.autoCase ?? simulation.case];
    await simulation.setFlow(stream, time.step);
    // A new solver takes time to build, so one multigrid level too few is put up with.
    this.needsNewSolver =
      space.strongShocks !== running.space.strongShocks || solver.levels >= 2 * running.solver.levels;
    this.record.since = simulation.time;
    this.keyframesSinceChange = 0;
    if (this.renderer.keyframes.meanSpan > 0) this.renderer.keyframes.restartMean();
  }

  private defaultsFor(stream: Stream): ReturnType<typeof fillDefaults> {
    return fillDefaults({ ...this.input, flow: { ...this.input.flow, ...stream } }, this.shape);
  }

  async readProbe(): Promise<void> {
    const { simulation, probe } = this;
    // A step in hand would move the time on before the reading. Its keyframe reads the probe.
    if (!probe || this.isInStep) return;
    const { alpha, mach } = simulation.case.flow;
    const { time } = simulation;
    const [reading] = await simulation.readProbes([turnedAbout(this.renderer.subject.pivot, probe, alpha)]);
    const [u, v] = turnedAbout([0, 0], [reading.velocityX, reading.velocityY], -alpha);
    const cp = 2 * (reading.pressure - 1 / (gamma * mach ** 2));
    const { probed } = this.record;
    if (probe === this.probe && probed.at(-1)?.time !== time) probed.push({ time, u, v, cp });
  }
}

/**
 * On a software device, a frame holds back every report until all the work before it is done. So a frame is drawn
 * before the next step is queued, or two steps would report at once and leave the device idle.
 */
function afterNextFrame(): Promise<void> {
  return new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
}
