import type { Gpu, Kernel } from '../gpu/gpu.ts';
import type { Conditions } from '../gpu/link.ts';
import type { Extent, Resources } from '../gpu/recorder.ts';
import type { Block } from '../grid/block.ts';
import { hasKind } from '../grid/blocks.ts';
import { Atlas } from '../grid/connectivity/atlas.ts';
import { haloDepth } from '../grid/connectivity/halo.ts';
import { linesAlong, wallNormals } from '../grid/connectivity/lines.ts';
import { BoundaryFaces } from './boundaries.ts';
import { listedLines, plainLines, seamOverlap, type LineTable } from './line-table.ts';
import { Metrics } from './metrics.ts';
import { shaderConditions, type Physics, type Pose } from './physics.ts';
import { wallFaces, type WallFaces } from './walls.ts';
import { oversetResources } from './overset.ts';
import { BodyPoses } from './bodies/body-poses.ts';
import { primitiveLayers } from './tables.ts';
import { transitionTables } from './transition.ts';

/**
 * `R(w, t) / V + rate (w - anchor) = 0`, with `w` in `state` and the time in `pose`.
 * An ESDIRK stage, a BDF step and a steady flow (`rate` 0) are all this equation.
 */
export interface Equation {
  state: GPUBuffer;
  anchor: GPUBuffer;
  rate: number;
  pose: Pose;
}

/** A multistage smoother keeps the damping terms in `buffer`, and mixes in this `share` of new ones. */
export interface Blend {
  buffer: GPUBuffer;
  share: number;
}

export interface ResidualOptions {
  blend?: Blend;
  /**
   * For a coarse level's first residual after a restriction, which has left the finer level's residual in `forcing`.
   * The result is that residual, and `forcing` becomes the difference that makes it so.
   */
  setsForcing?: boolean;
}

/** Records one dispatch over all the grid lines along an axis. */
export type LineKernel = (resources: Resources) => void;

/** The `WORKGROUP` of shaders/gpu/chunk.wgsl on the parallel path. */
const chunksPerLine = 64;

/** The spatial operator on one grid level: its tables on the GPU, and the kernels that turn a state into a residual. */
export class Operator {
  readonly atlas: Atlas;
  /** The number of real cells. A vector has `atlas.slots` entries for each field, which may be more. */
  readonly cells: number;
  readonly extent: Extent;
  readonly conditions: Conditions;
  /** The `Level` of shaders/flow/geometry.wgsl. */
  readonly level: { size: [number, number]; overlap: [number, number] };
  /** The grid lines along i and along j. */
  readonly lines: LineTable[];
  readonly walls: WallFaces;
  readonly boundaryFaces: BoundaryFaces;
  readonly poses?: BodyPoses;
  /** Residuals evaluated so far. */
  evaluations = 0;
  /**
   * Only on a coarse level: the forcing of the full approximation scheme, which makes its equation follow the finer
   * one's.
   */
  readonly forcing?: GPUBuffer;
  private readonly shared: Resources;
  private readonly kernels: Record<'prepare' | 'residual', Kernel> &
    Partial<Record<'blended' | 'transport' | 'bodies' | 'poses' | 'fill' | 'netOutflow', Kernel>> & {
      algebraic?: LineKernel;
      transition?: LineKernel;
    };
  /** The kernels that find the holes and the donors of an overset grid. */
  private readonly assembly: Kernel[];
  /** The `BodyPoses.placement` that holes and donors were last found for. */
  private assembledFor = NaN;

  constructor(
    readonly gpu: Gpu,
    readonly blocks: Block[],
    readonly physics: Physics,
    finer?: Operator,
  ) {
    const coarse = finer !== undefined;
    const conditions = (this.conditions = shaderConditions(physics, coarse));
    const { VISCOUS, TURBULENT, TRANSPORT, TRANSITION, FREE, POSED, DUCTED, OVERSET, SHIFTING } = conditions;
    const atlas = (this.atlas = new Atlas(blocks));
    const [ni, nj] = (this.extent = atlas.size);
    this.cells = atlas.cells;
    const [seam, cut] = [hasKind(blocks, 'periodic') ? Math.min(seamOverlap, ni) : 0, hasKind(blocks, 'cut') ? nj : 0];
    this.level = { size: [ni, nj], overlap: [seam, cut] };
    this.lines = atlas.isPlain
      ? [plainLines(nj, ni + 2 * seam), plainLines(ni, nj + cut)]
      : ([0, 1] as const).map((axis) => listedLines(gpu, linesAlong(atlas, axis), gpu.lines === 'serial'));
    if (!coarse) gpu.allowMirrors(this.vectorBytes);
    this.walls = wallFaces(gpu, atlas);
    this.forcing = coarse ? this.vector('forcing') : undefined;

    const wallDistance = !VISCOUS || coarse ? 'none' : TURBULENT ? 'all' : 'near';
    const pivots = blocks.map((_, block) => physics.pivotOfBlock(block));
    const options = { viscous: VISCOUS, wallDistance, ownWallsOnly: SHIFTING, pivots } as const;
    this.poses = finer?.poses ?? (POSED ? new BodyPoses(gpu, physics, this.walls) : undefined);
    this.boundaryFaces = new BoundaryFaces(gpu, atlas, VISCOUS, pivots);
    const { size, texels } = new Metrics(atlas, this.boundaryFaces, options);
    const transition = TRANSITION ? transitionTables(gpu, atlas, this.walls.faces, physics.setup, SHIFTING) : undefined;
    const lastLayer = TURBULENT ? primitiveLayers.TURBULENCE_LAYER : primitiveLayers.STATE_LAYER;
    this.shared = {
      level: this.level,
      metrics: gpu.texture('metrics', size, texels),
      boundaryFaces: this.boundaryFaces.texture,
      netOutflow: DUCTED ? gpu.buffer('net outflow', 4) : undefined,
      primitives: gpu.texture('primitives', [size[0], size[1], lastLayer + 1]),
      walls: this.walls.buffer,
      forcing: this.forcing,
      eddy: TURBULENT && !TRANSPORT ? gpu.buffer('eddy viscosity', 4 * atlas.slots) : undefined,
      transportJacobian: TRANSPORT ? gpu.texture('transport Jacobian', [ni, nj, 2]) : undefined,
      ...transition?.resources,
      ...this.poses?.resources,
      report: gpu.report,
      ...(OVERSET && oversetResources(gpu, atlas, pivots, this.extended)),
    };
    const open = { count: this.boundaryFaces.openCount };
    this.kernels = {
      prepare: this.kernel('flow/prepare'),
      residual: this.kernel('flow/residual'),
      netOutflow: DUCTED ? this.kernel('boundary/net_outflow', {}, { open }) : undefined,
      transport: TRANSPORT ? this.kernel('turbulence/transport_residual') : undefined,
      algebraic: TURBULENT && !TRANSPORT && !coarse ? this.algebraicModel() : undefined,
      transition: transition && this.transitionModel(transition.wallCount),
      bodies: FREE ? this.kernel('body/residual') : undefined,
      poses: POSED && !coarse ? this.kernel('body/poses') : undefined,
      fill: SHIFTING && !coarse ? this.kernel('overset/fill') : undefined,
    };
    this.assembly = OVERSET ? [this.kernel('overset/ownership'), this.kernel('overset/assemble')] : [];
  }

  /** Allocates a vector: the flow of each cell, then the turbulence entry of each, then the free bodies' state. */
  vector(label: string): GPUBuffer {
    return this.gpu.buffer(label, this.vectorBytes);
  }

  get vectorBytes(): number {
    const { TRANSPORT, FREE } = this.conditions;
    return 16 * (this.atlas.slots * (TRANSPORT ? 2 : 1) + (FREE ? this.physics.freeCount : 0));
  }

  /** A kernel linked for this level's physics, with this level's grid, primitives and stream already bound, and what is `fixed`. */
  kernel(module: string, conditions: Conditions = {}, fixed: Resources = {}): Kernel {
    const { gpu, physics } = this;
    const shared = {
      ...this.shared,
      ...fixed,
      get stream() {
        return physics.stream;
      },
    };
    return gpu.kernel(module, { ...this.conditions, SERIAL: gpu.lines === 'serial', ...conditions }, shared);
  }

  /** A kernel that walks the lines along i (axis 0) or j (axis 1), on the path that the device takes. */
  lineKernel(module: string, axis: number, fixed?: Resources): LineKernel {
    const { count, resources } = this.lines[axis];
    const kernel = this.kernel(module, { ALONG_J: axis === 1 }, { ...resources, ...fixed });
    return (given) => kernel(this.extentOfLines(count), given);
  }

  /** A kernel that sums over the cells: it walks each column of the atlas, and the sums of the columns are added later. */
  columnKernel(module: string, fixed?: Resources): LineKernel {
    const kernel = this.kernel(module, {}, fixed);
    return (given) => kernel(this.extentOfLines(this.columns), given);
  }

  /** The number of columns of the atlas. */
  get columns(): number {
    return this.level.size[0];
  }

  /** The size of the atlas with its halo. */
  get extended(): [number, number] {
    return [this.level.size[0] + 2 * haloDepth, this.level.size[1] + 2 * haloDepth];
  }

  /** Works out the eddy viscosity of Baldwin and Lomax, from the primitives. */
  private algebraicModel(): LineKernel {
    const { count, resources } = this.atlas.isPlain
      ? this.lines[1]
      : listedLines(this.gpu, wallNormals(this.atlas), true);
    const kernel = this.kernel('turbulence/baldwin_lomax', { ALONG_J: true, SERIAL: true }, resources);
    return (given) => kernel([count], given);
  }

  /** Finds where each wall's layers turn turbulent, from the primitives. */
  private transitionModel(wallCount: number): LineKernel {
    const [growth, onset] = ['growth', 'onset'].map((name) => this.kernel(`transition/${name}`));
    const { faces } = this.walls;
    return (given) => {
      growth([faces.length], given);
      onset([2, wallCount], given);
    };
  }

  /** The dispatch of a kernel that walks this many lines, once or for each of several vectors. */
  extentOfLines(lines: number, vectors = 1): Extent {
    return this.gpu.lines === 'serial' ? [lines, vectors] : [chunksPerLine * vectors, lines];
  }

  /** The texture that `prepare` fills. shaders/flow/stencil.wgsl names its layers. */
  get primitives(): GPUTexture {
    return this.shared.primitives as GPUTexture;
  }

  /** The eddy viscosity, where it is not transported: under Baldwin-Lomax, and on coarse levels. */
  get eddy(): GPUBuffer | undefined {
    return this.shared.eddy as GPUBuffer | undefined;
  }

  /** Compiles what `residual` needs to take a `Blend`. */
  allowBlending(): void {
    this.kernels.blended ??= this.kernel('flow/residual', { BLENDED: true });
  }

  /** Puts the bodies where the pose and the state have them. A coarse level leaves them where the finest has put them. */
  place(state: GPUBuffer, pose: Pose): void {
    const { poses, kernels } = this;
    if (poses && kernels.poses) {
      poses.moveTo(pose);
      kernels.poses([poses.count], { state });
    }
    const placement = this.conditions.SHIFTING ? poses!.placement : 0;
    if (placement !== this.assembledFor) for (const kernel of this.assembly) kernel(this.extended, { pose });
    this.assembledFor = placement;
  }

  /**
   * Makes the next `place` find holes and donors afresh. A free body may have moved although the time has not changed.
   */
  forgetPlacement(): void {
    if (this.poses && this.physics.freeCount > 0) this.poses.placement++;
  }

  /** Where bodies move over a background: gives the cells that are not solved the flow of their donors. */
  fillCovered(state: GPUBuffer): void {
    this.kernels.fill?.(this.extent, { state });
  }

  /** Fills the primitives and their halo, which every kernel that looks at neighbours reads. */
  prepare(state: GPUBuffer, pose: Pose): void {
    const { extended } = this;
    this.boundaryFaces.moveTo(pose.time);
    this.place(state, pose);
    this.kernels.netOutflow?.(this.extentOfLines(1), { state, pose });
    this.kernels.prepare(extended, { state, pose });
    if (!this.kernels.algebraic) return;
    // The algebraic model needs the primitives, and a second pass then adds its eddy viscosity to them.
    this.kernels.algebraic({ pose });
    this.kernels.prepare(extended, { state, pose });
  }

  /** Writes the equation's left side, and leaves the primitives of its state prepared. */
  residual(equation: Equation, residual: GPUBuffer, options?: ResidualOptions): void {
    const resources = this.flowResidual(equation, residual, options);
    this.kernels.transition?.(resources);
    this.kernels.transport?.(this.extent, resources);
    this.kernels.bodies?.([1, this.poses!.count], resources);
  }

  /** As `residual`, for the flow's entries alone. Gives the resources that it bound. */
  flowResidual({ state, anchor, rate, pose }: Equation, residual: GPUBuffer, options: ResidualOptions = {}): Resources {
    const { blend, setsForcing = false } = options;
    const terms = { rate, blend: blend?.share ?? 1, setsForcing: Number(setsForcing) };
    const resources = { state, anchor, pose, terms, residual, blended: blend?.buffer };
    this.prepare(state, pose);
    (blend ? this.kernels.blended! : this.kernels.residual)(this.extent, resources);
    this.evaluations++;
    return resources;
  }

  /** Writes `R(w, t) / V`, which is minus the state's rate of change. */
  residualPerVolume(state: GPUBuffer, pose: Pose, result: GPUBuffer): void {
    this.residual({ state, anchor: state, rate: 0, pose }, result);
  }
}
