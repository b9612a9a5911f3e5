// What the shaders are told of a case: the conditions that they are linked under, the free stream, and a body's pose.

import type { Case } from '../case/schema.ts';
import type { Conditions } from '../gpu/link.ts';
import type { Uniform } from '../gpu/uniforms.ts';
import { hasKind, hasSides, isHeated, isOverset, isPlain } from '../grid/blocks.ts';
import type { Block } from '../grid/block.ts';
import type { Point } from '../grid/polygon.ts';
import { lowMachUniform } from './low-mach.ts';
import { bodiesOf, carriesGrid, freeEntries, type MovingBody } from './bodies/moving-body.ts';
import { criticalAmplification, hasTransition } from '../case/transition.ts';
import { ownPivot } from '../case/motion/rigid.ts';
import { gamma } from '../base/gas.ts';

/** Where the body is, and how it moves, at one time. Angles and spins are counter-clockwise. */
export type Pose = {
  /** Cosine and sine of the turn about the pivot. */
  turn: Point;
  velocity: Point;
  spin: number;
  /** Speed at which the wall slides along itself. */
  wallSpeed: number;
  /** The time itself, which an inflow's formula may depend on. */
  time: number;
  /** Where the GPU works out the poses: each body's three displacements, each with its rate and acceleration. */
  prescribed?: number[];
  /** Whether free bodies are held too, as they are for a steady flow. */
  isHeld?: boolean;
};

export const atRest: Pose = { turn: [1, 0], velocity: [0, 0], spin: 0, wallSpeed: 0, time: 0 };

/** The point that the whole grid turns about, and that its positions are stored relative to. */
export function pivotOf({ motion, flow }: Case): Point {
  return ownPivot(motion, flow.momentCentre);
}

/** What is decided when the shaders are linked. Everything else may change while a simulation runs. */
export function shaderConditions(physics: Physics, coarse: boolean): Conditions {
  const { setup, blocks, gridMoves, isPosed, isScene } = physics;
  const { model, thinLayer } = setup.flow;
  const viscous = model !== 'euler';
  return {
    // A multigrid level below the finest.
    COARSE: coarse,
    // Anything but one O-, C- or H-grid in an open stream. Kernels then find cells and lines in tables.
    BLOCKS: !isPlain(blocks),
    OVERSET: isOverset(blocks),
    // Boundaries have values of their own, such as a speed or a temperature.
    SIDES: hasSides(blocks),
    // A wall is held at another temperature than the free stream's.
    HEATED: isHeated(blocks),
    // An inflow and an outflow, between which sound would echo.
    DUCTED: hasKind(blocks, 'inflow') && hasKind(blocks, 'outflow'),
    VISCOUS: viscous,
    CROSS_DERIVATIVES: viscous && !thinLayer && !coarse,
    TURBULENT: viscous && model !== 'laminar',
    // The state has a turbulence entry for each cell.
    TRANSPORT: model === 'spalart-allmaras' && !coarse,
    TRANSITION: hasTransition(setup) && hasKind(blocks, 'wall') && !coarse,
    MATRIX: setup.space.dissipation === 'matrix',
    STRONG_SHOCKS: setup.space.strongShocks,
    LOW_MACH: setup.space.lowMach,
    // Faces may move, and fluxes are taken relative to them.
    MOVING: gridMoves || isPosed,
    // Poses come from a texture that the GPU fills, and not from the uniform.
    POSED: isPosed,
    // A body has a degree of freedom that the flow drives.
    FREE: physics.freeCount > 0 && !coarse,
    // Bodies move over a background, so holes and donors change.
    SHIFTING: isScene && gridMoves,
  };
}

export function streamDirection({ flow }: Case): Point {
  const angle = (flow.alpha * Math.PI) / 180;
  return [Math.cos(angle), Math.sin(angle)];
}

export function streamVelocity(setup: Case): Point {
  return setup.flow.still ? [0, 0] : streamDirection(setup);
}

/** The `Stream` of shaders/flow/gas.wgsl. */
export function streamOf(setup: Case, farFieldLift: number): Uniform {
  const { mach, reynolds, momentCentre, referenceArea } = setup.flow;
  const pivot = pivotOf(setup);
  return {
    velocity: streamVelocity(setup),
    direction: streamDirection(setup),
    vortexCentre: [momentCentre[0] - pivot[0], momentCentre[1] - pivot[1]],
    vortex: (farFieldLift * referenceArea) / (4 * Math.PI),
    mach,
    enthalpy: 1 / ((gamma - 1) * mach ** 2),
    pressure: 1 / (gamma * mach ** 2),
    viscosity: 1 / reynolds,
    criticalAmplification: criticalAmplification(setup),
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

  readonly bodies: MovingBody[];
  /** Whether each body has a block of its own, over a background. */
  readonly isScene: boolean;
  readonly gridMoves: boolean;
  /** The number of free degrees of freedom. */
  readonly freeCount: number;
  /** Whether the GPU works out the poses, because one uniform cannot give them. */
  readonly isPosed: boolean;

  constructor(
    public setup: Case,
    readonly blocks: Block[],
  ) {
    this.bodies = bodiesOf(setup, blocks);
    this.isScene = isOverset(blocks);
    this.gridMoves = this.bodies.some(carriesGrid);
    this.freeCount = freeEntries(this.bodies).length;
    this.isPosed =
      this.freeCount > 0 || (this.isScene && this.bodies.some((body) => carriesGrid(body) || body.wallSpeed !== 0));
    this.stream = streamOf(setup, 0);
  }

  /** The point that a block's positions are stored relative to, and that it turns about. */
  pivotOfBlock(block: number): Point {
    return this.isScene && this.isPosed && block > 0 ? this.bodies[block - 1].pivot : pivotOf(this.setup);
  }

  update(setup: Case, farFieldLift: number): void {
    this.setup = setup;
    this.farFieldLift = farFieldLift;
    this.stream = streamOf(setup, farFieldLift);
  }
}
