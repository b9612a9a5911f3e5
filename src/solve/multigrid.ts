import type { Case } from '../case/schema.ts';
import { Operator, type Equation } from '../flow/operator.ts';
import type { Pending } from '../gpu/gpu.ts';
import { coarsenings } from '../grid/connectivity/coarsenings.ts';
import { cellCountOf, isOverset, isPlain } from '../grid/blocks.ts';
import { isOnBody, type Block } from '../grid/block.ts';
import { SegregatedRelaxation } from './segregated.ts';
import { MassCorrection } from './mass-correction.ts';
import type { Smoother, SmootherFactory } from './smoother.ts';
import type { StageSolver } from './stage-solver.ts';
import { Transfer } from './transfer.ts';
import { smootherTraits } from '../case/smoothers.ts';

interface Level {
  operator: Operator;
  residual: GPUBuffer;
  smoother: Smoother;
  /** Where the smoother reports its change in this cycle, if it is measured. */
  report?: number;
  /** To the next coarser level, if there is one. */
  transfer?: Transfer;
}

/** The cycles that full multigrid spends on each coarser level. */
const startingCycles = 10;

/** The fewest cells round a body on any level. With fewer, it is too crude a polygon to correct anything. */
const fewestAround = 12;
/** The fewest cells in all on a level of a grid that is neither plain nor overset. */
const fewestCells = 6;

function isFineEnough(blocks: Block[]): boolean {
  if (isPlain(blocks)) return blocks[0].ni >= fewestAround;
  // Each body's grid needs that many, or the whole of it would lie within one cell of the background.
  if (isOverset(blocks)) return blocks.slice(1).every(({ ni }) => ni >= fewestAround);
  const onBodies = blocks.flatMap(({ boundaries }) => boundaries.filter(isOnBody));
  const around = onBodies.reduce((sum, { from, to }) => sum + to - from, 0);
  return cellCountOf(blocks) >= fewestCells && (around === 0 || around >= fewestAround);
}

/** The full approximation scheme (Brandt 1977), smoothing once before each coarse correction and once after. */
export class Multigrid implements StageSolver {
  readonly errorPerChange: number;
  private readonly levels: Level[] = [];
  private readonly segregated: SegregatedRelaxation;
  private readonly mass?: MassCorrection;
  /** How often a coarse level is visited from the one above: once in a V-cycle, and twice in a W-cycle. */
  private readonly visits: number;
  private cflScale = 1;

  constructor(
    finest: Operator,
    makeSmoother: SmootherFactory,
    options: Pick<Case['solver'], 'levels' | 'cycle' | 'coarsening' | 'smoother'>,
  ) {
    this.errorPerChange = smootherTraits[options.smoother].errorPerChange;
    this.visits = options.cycle === 'w' ? 2 : 1;
    this.segregated = new SegregatedRelaxation(finest);
    this.mass = MassCorrection.for(finest);
    for (let operator = finest; ;) {
      const residual = operator.vector('residual');
      const coarser = this.levels.length + 1 < options.levels && coarsenings[options.coarsening](operator.blocks);
      const coarsening = coarser && isFineEnough(coarser.blocks) && coarser;
      const level: Level = { operator, residual, smoother: makeSmoother(operator, residual, !coarsening) };
      this.levels.push(level);
      if (!coarsening) break;
      operator = new Operator(finest.gpu, coarsening.blocks, finest.physics, operator);
      level.transfer = new Transfer(level.operator, operator, coarsening.lines);
    }
  }

  get coarseEvaluations(): number {
    const [finest, ...coarser] = this.levels.map(({ operator }) => operator);
    return coarser.reduce((sum, { evaluations, cells }) => sum + (evaluations * cells) / finest.cells, 0);
  }

  invalidate(cflScale: number): void {
    this.cflScale = cflScale;
    for (const { smoother } of this.levels) smoother.invalidate(cflScale);
  }

  /**
   * Records one cycle. Its change counts every level's smoothing, since the finest alone is blind to the smooth errors
   * that move the forces.
   */
  iterate(equation: Equation, measured: boolean): Pending<number> | undefined {
    const reports = this.levels.map(({ operator, smoother }) =>
      measured ? operator.gpu.reserve(smoother.reportLength) : undefined,
    );
    this.levels.forEach((level, depth) => (level.report = reports[depth]?.offset));
    this.cycle(0, equation);
    this.segregated.relax(this.levels[0].residual, equation, this.cflScale);
    this.mass?.restore(equation.state);
    const meanSquare = ({ operator }: Level, depth: number) =>
      reports[depth]!.values().reduce((sum, line) => sum + line, 0) / operator.cells;
    return measured ? () => Math.sqrt(this.levels.map(meanSquare).reduce((sum, level) => sum + level)) : undefined;
  }

  /** Full multigrid: solves each coarser level's own problem, coarsest first, and starts the next one from it. */
  startFromCoarse(equation: Equation, depth = 0): void {
    const { operator, residual, transfer } = this.levels[depth];
    if (!transfer) return;
    const coarse = transfer.restrict(equation, residual);
    operator.gpu.clear(this.levels[depth + 1].operator.forcing!);
    this.startFromCoarse(coarse, depth + 1);
    for (let count = 0; count < startingCycles; count++) {
      this.invalidate(this.cflScale);
      this.cycle(depth + 1, coarse);
    }
    transfer.prolongStart(equation);
  }

  /** `setsForcing` marks a level's first visit after a restriction. */
  private cycle(depth: number, equation: Equation, setsForcing = false): void {
    const { smoother, residual, transfer, report } = this.levels[depth];
    if (transfer) {
      smoother.relax(equation, { setsForcing });
      // The turbulence is relaxed here too, with the residual that the smoother has just evaluated.
      if (depth === 0) this.segregated.relaxTurbulence(residual, equation, this.cflScale);
      this.solveCoarse(depth + 1, transfer.restrict(equation, residual));
      transfer.prolong(equation);
    }
    smoother.relax(equation, { report, setsForcing: setsForcing && !transfer });
  }

  private solveCoarse(depth: number, equation: Equation): void {
    const { operator, smoother, transfer, report } = this.levels[depth];
    // A level's first residual is the restricted one by construction, so a single relaxation need not evaluate it.
    if (!transfer && this.visits === 1 && smoother.relaxKnown)
      return smoother.relaxKnown(equation, operator.forcing!, report);
    for (let visit = 0; visit < this.visits; visit++) this.cycle(depth, equation, visit === 0);
  }
}
