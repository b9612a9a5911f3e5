import { checkLiveFlow, type LiveFlow } from '../case/live-flow.ts';
import type { Problem } from '../case/problem.ts';
import type { Case } from '../case/schema.ts';
import { checkDonors, remap, resume, changeStream } from './beginnings.ts';
import { assemble, reportFloats, type Engine } from './engine.ts';
import { save } from './save-restore.ts';
import { DivergedError, InputError, WakelineError } from '../base/errors.ts';
import { Fields } from '../flow/output/fields.ts';
import { framesOf, type BodyFrame } from '../flow/bodies/frame.ts';
import { initialFlowOf } from '../flow/initial-flow.ts';
import type { Pose } from '../flow/physics.ts';
import { Probes } from '../flow/output/probes.ts';
import { actsAsGpu } from '../gpu/device.ts';
import { Gpu } from '../gpu/gpu.ts';
import type { Block } from '../grid/block.ts';
import type { Point } from '../grid/polygon.ts';
import { limits } from '../base/limits.ts';
import type {
  BlockFields,
  Counters,
  FlowFields,
  ProbeReading,
  Sample,
  SurfacePoint,
  Transition,
} from '../base/results.ts';
import type { Snapshot } from '../case/snapshot.ts';
import { chooseLinePath, type LineChoice } from '../solve/line-path.ts';
import type { CarriedState } from '../time/integrator.ts';
import { noStep } from '../time/march.ts';
import { Steady, type Convergence } from '../time/steady/steady.ts';
import { describeEncounter } from './orphans.ts';
import { NoDonorsError } from '../flow/overlaps.ts';
import { firstPhase, unsteadyPhase } from '../case/auto.ts';
import { lastTabledTime, motionsOf } from '../case/motion/rigid.ts';

/** A start from the flow of another simulation, which has a different grid. */
export interface Remapping {
  source: Simulation;
  /** The source's cells that each new cell is interpolated from, as `remapTable` gives them. */
  table: Float32Array;
  /** Where the clock starts. */
  time: number;
}

/** One flow on one device. Its methods may be called at any time: they run one after another. */
export class Simulation {
  private latest!: Sample;
  private solveSeconds = 0;
  private countedFrom = { dispatches: 0, readbacks: 0, residualEvaluations: 0 };
  private queue: Promise<unknown> = Promise.resolve();
  private arrivals: Promise<unknown> = Promise.resolve();
  private disposed = false;
  private orphanWarning?: string;
  private fields?: Fields;
  private probes?: Probes;
  /** @internal The running mean, and the time that it covers. */
  average?: { fields: Fields; span: number[] };

  private constructor(
    private readonly gpu: Gpu,
    /** @internal The solver's parts, for the renderer and the benchmarks. `goOnInTime` replaces them. */
    public engine: Engine,
    /** @internal The line path that the run takes. */
    readonly lineChoice: LineChoice,
    /** Only under `auto`: the case as it was asked for. `case` is the phase of it that is under way. */
    readonly autoCase?: Case,
  ) {}

  /**
   * Starts from the free stream, from a snapshot of the same grid, or from a flow on another. A software device answers
   * at once, so by default it does not run ahead of its reports, which would now and then waste a step.
   */
  static async create(
    device: GPUDevice,
    asked: Problem,
    from?: Snapshot | Remapping,
    runsAhead = actsAsGpu(device),
  ): Promise<Simulation> {
    const autoCase = asked.case.time.scheme === 'auto' ? asked.case : undefined;
    const problem = { ...asked, case: firstPhase(asked, from && 'case' in from ? from : undefined) };
    const lineChoice = await chooseLinePath(device, problem);
    const gpu = new Gpu(
      device,
      lineChoice.lines,
      reportFloats(problem, autoCase && unsteadyPhase(autoCase, problem.blocks).solver.levels),
    );
    try {
      const engine = await gpu.build(() => assemble(gpu, problem, runsAhead));
      const simulation = new Simulation(gpu, engine, lineChoice, autoCase);
      await simulation.begin(from);
      return simulation;
    } catch (error) {
      gpu.dispose();
      throw error;
    }
  }

  get case(): Case {
    return this.engine.parts.operator.physics.setup;
  }

  /** What the user should know of how the device runs this flow. */
  get warnings(): string[] {
    return [this.lineChoice.warning, this.orphanWarning].filter((warning) => warning !== undefined);
  }

  /** The first block, which is the whole of most grids. */
  get grid(): Block {
    return this.blocks[0];
  }

  /** In the order of the grid's file. */
  get blocks(): Block[] {
    return this.engine.parts.operator.blocks;
  }

  /** In L/U; in a steady run, cycles. */
  get time(): number {
    return this.engine.march.time;
  }

  get sample(): Sample {
    return this.latest;
  }

  /** How a steady run stands. An unsteady one is always `running`. */
  get convergence(): Convergence {
    return this.engine.march instanceof Steady ? this.engine.march.convergence : 'running';
  }

  get counters(): Counters {
    const { dispatches, readbacks, residualEvaluations } = this.workSoFar();
    return {
      ...this.engine.parts.tally,
      residualEvaluations: residualEvaluations - this.countedFrom.residualEvaluations,
      dispatches: dispatches - this.countedFrom.dispatches,
      readbacks: readbacks - this.countedFrom.readbacks,
      solveSeconds: this.solveSeconds,
    };
  }

  /** @internal The prescribed part of the motion, now. */
  get pose(): Pose {
    return this.engine.parts.poseAt(this.time);
  }

  /** @internal Where each block is now. */
  get frames(): BodyFrame[] {
    return framesOf(this.engine.parts.operator.physics, this.latest);
  }

  /** Takes one step, which lands on `until` rather than pass it. */
  step(until = Infinity): Promise<Sample> {
    return this.inTurn(async () => {
      if (!(until > this.time)) throw new InputError(`Cannot step to time ${until} from time ${this.time}.`);
      const tableEnd = lastTabledTime(motionsOf(this.case));
      if (this.time >= tableEnd)
        throw new InputError(`The table of a motion ends at t = ${tableEnd}. Add rows to go on.`);
      const began = performance.now();
      try {
        // A table's last time may fall short of the wanted one by rounding.
        const step = await this.engine.march.step(until <= (1 + 1e-9) * tableEnd ? until : tableEnd);
        this.latest = { time: this.time, ...step };
      } catch (error) {
        if (!(error instanceof NoDonorsError)) throw error;
        throw new DivergedError(describeEncounter(error, this.blocks, this.case, this.frames));
      } finally {
        this.solveSeconds += (performance.now() - began) / 1000;
      }
      this.extendAverage();
      return this.latest;
    });
  }

  /**
   * Under `auto`: leaves the steady phase, and starts the clock at 0. The flow goes on from where it is, or
   * starts afresh if it has blown up. The counts of work go on, and `steps` starts again.
   */
  async goOnInTime(keepsFlow: boolean): Promise<void> {
    const snapshot = keepsFlow ? await this.snapshot() : undefined;
    await this.inTurn(async () => {
      const { gpu, blocks, counters } = this;
      const { runsAhead, tally } = this.engine.parts;
      const problem = { case: unsteadyPhase(this.autoCase!, blocks), blocks, warnings: [] };
      this.engine.freeSolver();
      this.engine = await gpu.build(() => assemble(gpu, problem, runsAhead));
      this.fields = this.probes = undefined;
      await this.begin(snapshot);
      this.engine.parts.tally.cycles = tally.cycles;
      for (const key of ['dispatches', 'readbacks', 'residualEvaluations'] as const)
        this.countedFrom[key] -= counters[key];
    });
  }

  /** Changes the free stream of the running flow, and with it a fixed step. The grid stays as it was made. */
  setFlow(change: LiveFlow, step?: number): Promise<void> {
    return this.inTurn(() => {
      const { flow, time } = this.case;
      const stepped = step === undefined || time.step === undefined ? time : { ...time, step };
      return changeStream(this.engine, { ...this.case, flow: { ...flow, ...checkLiveFlow(change) }, time: stepped });
    });
  }

  /** The fields of a grid of one block. Any other grid needs `readBlocks`. */
  async readFields(): Promise<FlowFields> {
    return onlyBlock(await this.readBlocks(), 'readBlocks');
  }

  readBlocks(): Promise<BlockFields[]> {
    return this.inTurn(async () => {
      this.fields ??= await this.gpu.build(() => new Fields(this.engine.parts.operator));
      this.fields.mixIn(this.engine.march.state, this.pose);
      return this.fields.read(this.frames);
    });
  }

  /** The mean since `output.averageFrom`, cell by cell; nothing before that time. */
  async readAverage(): Promise<FlowFields | undefined> {
    const blocks = await this.readAverageBlocks();
    return blocks && onlyBlock(blocks, 'readAverageBlocks');
  }

  readAverageBlocks(): Promise<BlockFields[] | undefined> {
    return this.inTurn(async () => (this.average?.span[0] ? this.average.fields.read(this.frames) : undefined));
  }

  readSurface(): Promise<SurfacePoint[]> {
    return this.inTurn(() => this.engine.parts.loads.surface(this.engine.march.state, this.pose));
  }

  /** Where each body's boundary layers turn turbulent, under `flow.transition`. */
  readTransition(): Promise<Transition[]> {
    return this.inTurn(() => this.engine.parts.loads.transition(this.engine.march.state, this.pose));
  }

  /** The mass that the overlaps of an overset grid make in unit time, over rho U L. */
  readMassDefect(): Promise<number> {
    return this.inTurn(async () => {
      const { operator, overlaps } = this.engine.parts;
      operator.prepare(this.engine.march.state, this.pose);
      const census = overlaps!.census(this.pose);
      await this.gpu.read();
      return census().massDefect;
    });
  }

  readProbes(points: Point[] = this.case.output.probes): Promise<ProbeReading[]> {
    return this.readInTurn(async () => {
      if (points.length > limits.probes) throw new InputError(`At most ${limits.probes} probes can be read at once.`);
      if (points.length === 0) return { arrival: Promise.resolve([]) };
      this.probes ??= await this.gpu.build(() => new Probes(this.engine.parts.operator));
      return { arrival: this.probes.read(this.engine.march.state, this.pose, this.frames[0], points) };
    });
  }

  snapshot(): Promise<Snapshot> {
    return this.readInTurn(async () => {
      const { march, parts } = this.engine;
      const [past, average] = [march.memory(), this.averageMemory()];
      const vectors = { state: march.state, ...past.vectors, ...past.optional?.vectors, ...average.vectors };
      const numbers = {
        farFieldLift: [parts.operator.physics.farFieldLift],
        ...past.numbers,
        ...past.optional?.numbers,
        ...average.numbers,
      };
      const present = { case: this.case, blocks: this.blocks, time: this.time };
      return { arrival: save(parts.operator, { vectors, numbers }).then((saved) => ({ ...present, ...saved })) };
    });
  }

  /** Frees the GPU memory, once the calls that are under way have ended. */
  dispose(): void {
    this.disposed = true;
    void Promise.all([this.queue, this.arrivals]).then(() => this.gpu.dispose());
  }

  /** Runs `work` once all the calls before it have ended. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.disposed) return Promise.reject(new WakelineError('The simulation has been disposed of.'));
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** As `inTurn`, but the next call may begin while the values are still on their way from the device. */
  private readInTurn<Result>(request: () => Promise<{ arrival: Promise<Result> }>): Promise<Result> {
    const result = this.inTurn(request).then(({ arrival }) => arrival);
    this.arrivals = Promise.allSettled([this.arrivals, result]).then(() => undefined);
    return result;
  }

  /** Fills the engine's state, takes the first sample, and starts the counters from there. */
  private async begin(from?: Snapshot | Remapping): Promise<void> {
    const { gpu, engine } = this;
    const { operator, loads, poseAt, tally } = engine.parts;
    const fill = await gpu.build(() => {
      if (this.case.output.averageFrom !== undefined) this.average = { fields: new Fields(operator), span: [0] };
      return initialFlowOf(operator);
    });
    fill(engine.march.state);
    if (from && 'case' in from) await resume(engine, from, this.averageMemory());
    else {
      this.orphanWarning = (await checkDonors(engine)) ?? this.orphanWarning;
      if (!from) await engine.march.start();
      else await remap(engine, from, (read) => from.source.inTurn(async () => read(from.source.engine)));
    }

    const forces = loads.forces(engine.march.state, poseAt(this.time));
    await gpu.read();
    this.latest = { time: this.time, ...forces(), ...noStep };
    this.countedFrom = this.workSoFar();
    Object.assign(tally, { steps: 0, cycles: 0 });
  }

  private extendAverage(): void {
    const covered = Math.min(this.latest.step, this.time - (this.case.output.averageFrom ?? Infinity));
    if (!this.average || covered <= 0) return;
    this.average.span[0] += covered;
    this.average.fields.mixIn(this.engine.march.state, this.pose, covered / this.average.span[0]);
  }

  private averageMemory(): CarriedState {
    if (!this.average) return { vectors: {}, numbers: {} };
    return { vectors: { average: this.average.fields.buffer }, numbers: { averageSpan: this.average.span } };
  }

  private workSoFar() {
    const { operator, stages } = this.engine.parts;
    const residualEvaluations = operator.evaluations + stages.solver.coarseEvaluations;
    return { dispatches: this.gpu.recorder.dispatches, readbacks: this.gpu.readbacks, residualEvaluations };
  }
}

function onlyBlock(blocks: BlockFields[], instead: string): FlowFields {
  if (blocks.length > 1) throw new WakelineError(`The grid has ${blocks.length} blocks. Call ${instead}() instead.`);
  const fields: FlowFields & Partial<BlockFields> = blocks[0];
  delete fields.ni;
  delete fields.nj;
  return fields;
}
