import type { Case } from '../case/schema.ts';
import type { Conditions } from '../gpu/link.ts';
import type { Uniform } from '../gpu/uniforms.ts';
import { gridMoves } from '../case/grid-motion.ts';
import { hasKind, hasSides, isHeated, isOverset, isPlain } from '../grid/blocks.ts';
import type { Grid, Point } from '../grid/grid.ts';
import { lowMachUniform } from './low-mach.ts';

export const gamma = 1.4;

/** Where the body is, and how it moves, at one time. Angles and spins are counter-clockwise. */
export type Pose = {
  /** Cosine and sine of the turn about the pivot. */
  turn: Point;
  velocity: Point;
  spin: number;
  /** Speed at which the wall slides along itself. */
  wallSpeed: number;
  /** For an inflow that changes. */
  time: number;
};

export const atRest: Pose = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

export function pivotOf({ motion, flow }: Case): Point {
  return 'pivot' in motion ? motion.pivot : flow.momentCentre;
}

/** What is decided when the shaders are linked. Everything else may change while a simulation runs. */
export function shaderConditions({ setup, blocks, gridMoves }: Physics, coarse: boolean): Conditions {
  const { model, thinLayer } = setup.flow;
  const viscous = model !== 'euler';
  return {
    COARSE: coarse,
    BLOCKS: !isPlain(blocks),
    OVERSET: isOverset(blocks),
    SIDES: hasSides(blocks),
    HEATED: isHeated(blocks),
    DUCTED: hasKind(blocks, 'inflow') && hasKind(blocks, 'outflow'),
    VISCOUS: viscous,
    CROSS_DERIVATIVES: viscous && !thinLayer && !coarse,
    TURBULENT: viscous && model !== 'laminar',
    TRANSPORT: model === 'spalart-allmaras' && !coarse,
    MATRIX: setup.space.dissipation === 'matrix',
    STRONG_SHOCKS: setup.space.strongShocks,
    LOW_MACH: setup.space.lowMach,
    MOVING: gridMoves,
    SPRING: setup.motion.kind === 'spring',
  };
}

export function streamDirection({ flow }: Case): Point {
  const angle = (flow.alpha * Math.PI) / 180;
  return [Math.cos(angle), Math.sin(angle)];
}

/** The `Stream` of shaders/flow/gas.wgsl. */
export function streamOf(setup: Case, farFieldLift: number): Uniform {
  const { mach, reynolds, momentCentre, referenceArea } = setup.flow;
  const pivot = pivotOf(setup);
  return {
    velocity: streamDirection(setup),
    vortexCentre: [momentCentre[0] - pivot[0], momentCentre[1] - pivot[1]],
    vortex: (farFieldLift * referenceArea) / (4 * Math.PI),
    mach,
    enthalpy: 1 / ((gamma - 1) * mach ** 2),
    pressure: 1 / (gamma * mach ** 2),
    viscosity: 1 / reynolds,
    k2: setup.space.k2,
    k4: setup.space.k4,
    ...lowMachUniform(setup),
  };
}

/** The case and its free stream, shared by all levels. They may be replaced between steps. */
export class Physics {
  stream: Uniform;
  /** The lift coefficient that the far field's vortex stands for. */
  farFieldLift = 0;

  readonly gridMoves: boolean;

  constructor(
    public setup: Case,
    readonly blocks: Grid[],
  ) {
    this.gridMoves = gridMoves(setup, blocks);
    this.stream = streamOf(setup, 0);
  }

  update(setup: Case, farFieldLift: number): void {
    this.setup = setup;
    this.farFieldLift = farFieldLift;
    this.stream = streamOf(setup, farFieldLift);
  }
}
