// Every key of a case, with its range and its description, and the types of a case before and after its defaults.

import * as z from 'zod';
import { edgeKinds, sideKinds } from '../grid/boundary-kinds.ts';
import { edges } from '../grid/block.ts';
import { bodyKinds } from '../grid/shapes/bodies.ts';
import { limits } from '../base/limits.ts';
import { fluidNames, type Fluid, type FluidName } from './fluids.ts';
import { motionKinds, type Motion } from './motion/kinds/table.ts';
import { timeSchemes } from './schemes.ts';
import { smootherNames } from './smoothers.ts';

export type { Spring } from './motion/kinds/motion-type.ts';
export type { Motion };

const models = ['laminar', 'euler', 'baldwin-lomax', 'spalart-allmaras'] as const;
export const schemes = [...timeSchemes, 'steady', 'auto'] as const;

const positive = z.number().positive();
const point = z.tuple([z.number(), z.number()]);
const cellCount = z.int().min(4).max(limits.cellsAlongEdge);

const formula = z.union([z.number(), z.string().min(1)]);

const sideValues = {
  speed: formula.optional().describe('Of an inflow, or a formula in x, y and t; or of a wall, along +x or +y.'),
  pressure: positive.optional().describe("Of an outflow, over the free stream's."),
  temperature: z
    .union([positive, z.enum(['adiabatic'])])
    .optional()
    .describe("Of a wall, over the free stream's."),
};
const sideKind = z.enum(sideKinds);
const side = z.union([sideKind, z.strictObject({ kind: sideKind.optional(), ...sideValues })]);

const domain = z.strictObject({
  x: point.describe('Where the box begins and ends along x.'),
  y: point.describe('Where the box begins and ends along y.'),
  left: side.describe('The side at the lower x.'),
  right: side.describe('The side at the higher x.'),
  bottom: side.describe('The side at the lower y.'),
  top: side.describe('The side at the higher y.'),
});

const body = z.strictObject({
  kind: z.enum(bodyKinds).describe('The shape in the stream.'),
  thickness: z.number().min(0.01).max(4).describe('Thickness of an ellipse over its chord.'),
  digits: z.string().describe('A NACA section: four or five digits, or 64A010.'),
  file: z.string().min(1).describe('An airfoil coordinate file.'),
  points: z.array(point).min(3).max(limits.outlinePoints).describe('An airfoil outline, in place of a file.'),
  scaleBy: z.enum(['height', 'width']).describe('Which is L, if the outline is taller than long.'),
});

const grid = z.strictObject({
  around: cellCount.min(16).describe('Cells along the body, or along x in a box.'),
  normal: cellCount.describe('Cells from the wall to the far field, or along y in a box.'),
  wallSpacing: z.number().min(1e-7).max(0.5).describe('Height of the first cell.'),
  farField: z.number().min(0.1).max(1e4).describe('Distance to the outer boundary.'),
  wake: z.number().min(0).max(1e4).describe('How far downstream the wake is kept sharp. At 0, cells spread evenly.'),
  wakeAngle: z.number().min(-180).max(180).describe('The direction in which the grid expects the wake, in degrees.'),
  refine: z.number().min(0.1).max(16).describe('Multiplies the cells each way.'),
  file: z.string().min(1).describe('A Plot3D grid, used at its own scale.'),
  map: z.string().min(1).describe("A neutral map file, which gives the grid file's boundaries."),
  boundaries: z
    .array(
      z.strictObject({
        block: z.int().min(1).optional(),
        edge: z.enum(edges),
        from: z.int().min(1).optional(),
        to: z.int().min(1).optional(),
        kind: z.enum(edgeKinds),
        ...sideValues,
      }),
    )
    .max(limits.boundaries)
    .describe("Boundaries of a grid file, by the file's own indices, with points counted from 1."),
});

const flow = z.strictObject({
  model: z.enum(models).describe('The equations solved.'),
  mach: z.number().min(0.001).max(3).describe('Free-stream speed over the speed of sound.'),
  reynolds: z.number().min(0.1).max(1e9).describe('Reynolds number per reference length.'),
  alpha: z.number().min(-180).max(180).describe('Angle of attack in degrees.'),
  transition: z
    .union([z.enum(['none', 'free']), point])
    .describe('Turbulent throughout (none), free transition, or trips at [xUpper, xLower].'),
  turbulenceIntensity: z.number().min(0.001).max(10).describe('Of the free stream, in percent. It hastens transition.'),
  thinLayer: z.boolean().describe('Drop the cross derivatives from the viscous terms.'),
  still: z.boolean().describe('The fluid is at rest, and U is only the reference speed.'),
  referenceArea: positive.describe('Divides the force coefficients.'),
  momentCentre: point.describe('The point that the moment is taken about.'),
});

const space = z.strictObject({
  dissipation: z.enum(['scalar', 'matrix']).describe('Matrix dissipation is sharper in boundary layers and shocks.'),
  k2: z.number().min(0).max(4).describe('Second-difference dissipation, switched on at shocks.'),
  k4: z.number().min(0).max(0.125).describe('Fourth-difference background dissipation.'),
  strongShocks: z.boolean().describe('A keener shock sensor, and a limiter that keeps pressure positive.'),
  lowMach: z.boolean().describe('Low-Mach preconditioning: scale dissipation by the speed of the flow, not of sound.'),
});

const time = z.strictObject({
  scheme: z.enum(schemes).describe('The time integrator; steady; or auto, which is steady where that converges.'),
  step: z.number().min(1e-9).max(1e4).describe('A fixed time step, in L/U.'),
  tolerance: z.number().min(1e-7).max(1).describe('Choose steps for about this lift error over a shedding period.'),
  duration: z.number().positive().max(1e7).describe('Run exactly this long. Unset, run until the forces settle.'),
  maxDuration: z.number().positive().max(1e7).describe('Where a run whose forces have not settled ends.'),
  krylovDimension: z.int().min(4).max(30).describe('Size of the Krylov space of rok4, and of GMRES before a restart.'),
});

const start = z.strictObject({
  kick: z.number().min(-2).max(2).describe('Peak speed, in U, of the brief wall spin that starts shedding.'),
  from: z
    .enum(['stream', 'steady'])
    .describe('Start from the free stream, or from the steady flow past the bodies at rest.'),
  velocityX: formula.describe('The first field: a formula in x and y.'),
  velocityY: formula.describe('The first field: a formula in x and y.'),
  pressure: formula.describe('The first field, as a pressure coefficient: a formula in x and y.'),
});

const solver = z.strictObject({
  method: z.enum(['multigrid', 'newton-krylov']).describe('How each implicit stage is solved.'),
  smoother: z.enum(smootherNames).describe('The relaxation on each multigrid level.'),
  levels: z.int().min(1).max(10).describe('The most multigrid levels to use.'),
  cycle: z.enum(['v', 'w']).describe('Shape of the multigrid cycle.'),
  coarsening: z.enum(['full', 'directional']).describe('Halve both directions, or the wall-normal one first.'),
  lines: z.enum(['serial', 'parallel']).describe('Line solves for a CPU or for a GPU. Unset, they follow the device.'),
  preconditioner: z.enum(['implicit', 'none']).describe('Preconditioner of GMRES.'),
  tolerance: z.number().min(1e-12).max(1).describe('Iterate each stage until its error is estimated below this.'),
  iterations: z.int().min(1).max(100_000).describe('Iterate each stage exactly this many times.'),
  maxIterations: z.int().min(1).max(100_000).describe('Where iterating to a tolerance gives up.'),
  selection: z.enum(['local', 'global', 'safe']).describe('How auto-rk picks its coefficients.'),
  selectionInterval: z.int().min(1).max(100_000).describe('Cycles between two choices of auto-rk.'),
});

const spring = z.strictObject({
  stiffness: z.number().min(0).describe('Over rho U^2 / 2. Of an angle, over rho U^2 L^2 / 2 a radian.'),
  damping: z.number().min(0).describe('Over rho U L / 2. Of an angle, over rho U L^3 / 2 a radian.'),
  start: z.number().min(-1e3).max(1e3).describe('The first displacement. The spring rests at 0.'),
});
const freedom = z.union([z.number(), z.string().min(1), spring.partial()]);
const column = z.array(z.number()).min(2).max(limits.motionRows);
const motionTable = z.strictObject({
  time: column,
  x: column.optional(),
  y: column.optional(),
  angle: column.optional(),
});

const motion = z.strictObject({
  kind: z.enum(motionKinds).describe('How the body moves.'),
  amplitude: z.number().min(0).max(90).describe('Degrees of pitch, or lengths of plunge.'),
  reducedFrequency: z.number().min(1e-3).max(50).describe('omega L / 2U.'),
  pivot: z.union([z.number(), point]).describe('Centre of pitch or rotation: x, or [x, y].'),
  surfaceSpeed: z.number().min(-10).max(10).describe('Counter-clockwise speed at radius L/2, in U.'),
  mass: z.number().min(0).describe('Over rho L^2 / 2.'),
  stiffness: z.number().min(0).describe('Over rho U^2 / 2.'),
  damping: z.number().min(0).describe('Over rho U L / 2.'),
  x: freedom.describe('Downstream: a formula in t, or {stiffness, damping, start} if it is free.'),
  y: freedom.describe('Across the stream: a formula in t, or {stiffness, damping, start} if it is free.'),
  angle: freedom.describe('Nose-up in degrees: a formula in t, or {stiffness, damping, start} if it is free.'),
  inertia: z.number().min(0).describe('About the pivot, over rho L^4 / 2.'),
  centreOfMass: z.union([z.number(), point]).describe("In the body's own axes: x, or [x, y]."),
  file: z.string().min(1).describe('A table of time and any of x, y and angle.'),
  table: motionTable.describe('Such a table, column by column, in place of a file.'),
});

const output = z.strictObject({
  checkpointSeconds: positive.describe('Wall-clock seconds between checkpoints.'),
  fieldInterval: positive.describe('Write the field this often, in L/U, as a ParaView series.'),
  frameInterval: positive.describe('Write a vorticity picture this often, in L/U.'),
  probes: z.array(point).max(limits.probes).describe('Points whose flow is written at each step.'),
  averageFrom: z.number().min(0).describe('Average the field from this time on.'),
});

const fluid = z.strictObject({
  density: positive.describe('In kg/m^3.'),
  viscosity: positive.describe('The dynamic viscosity, in Pa s.'),
  soundSpeed: positive.describe('In m/s.'),
});
const units = z.strictObject({
  length: positive.describe('The reference length L, in metres.'),
  speed: positive.describe('The reference speed U, in metres a second.'),
  fluid: z.union([z.enum(fluidNames), fluid.partial()]).describe('A name, or {density, viscosity, soundSpeed}.'),
});

const coordinate = z.number().min(-1e4).max(1e4);
const placedBody = body.extend({
  name: z.string().min(1).max(limits.nameLength).describe('What the results call it.'),
  size: z.number().min(1e-3).max(1e3).describe('Scales it about its own origin.'),
  angle: z.number().min(-360).max(360).describe('Turns it nose-up about its own origin, in degrees.'),
  at: z.tuple([coordinate, coordinate]).describe('Where its own origin lies.'),
  inPlace: z.boolean().describe('Keep the coordinates of its file or points as they are.'),
  motion: motion.partial().describe('How it moves.'),
  momentCentre: point.describe('The point that its moment is taken about, in its own axes.'),
});

/** A case as users write it: only what differs from the defaults. */
export const caseSchema = z
  .strictObject({
    $schema: z.string(),
    body: body.partial(),
    bodies: z
      .array(placedBody.partial())
      .max(limits.bodies)
      .describe('The bodies, in place of body. The list may be empty.'),
    domain: domain.partial(),
    grid: grid.partial(),
    flow: flow.partial(),
    space: space.partial(),
    time: time.partial(),
    start: start.partial(),
    solver: solver.partial(),
    motion: motion.partial(),
    output: output.partial(),
    units: units.partial(),
  })
  .partial();

export type CaseInput = z.infer<typeof caseSchema>;

type Filled<Section extends z.ZodType, Optional extends keyof z.infer<Section>> = Omit<z.infer<Section>, Optional> &
  Partial<Pick<z.infer<Section>, Optional>>;

type ShapeKey = Exclude<keyof typeof body.shape, 'kind'>;

export type BodyInput = Partial<z.infer<typeof placedBody>>;
/** One of `bodies`, with its defaults filled in. */
export type SceneBody = Omit<Filled<typeof placedBody, ShapeKey | 'inPlace'>, 'motion'> & { motion?: Motion };

/** A case with every default filled in. It is also a valid `CaseInput`. */
export interface Case {
  /** Absent beside `bodies`, and where the grid comes from a file. */
  body?: Filled<typeof body, ShapeKey>;
  bodies?: SceneBody[];
  domain?: Partial<z.infer<typeof domain>>;
  /** Either the sizes, or `file`. */
  grid: Partial<z.infer<typeof grid>>;
  flow: Filled<typeof flow, 'still' | 'transition' | 'turbulenceIntensity'>;
  space: z.infer<typeof space>;
  time: Filled<typeof time, 'step' | 'tolerance' | 'duration'>;
  start: Filled<typeof start, 'from' | 'velocityX' | 'velocityY' | 'pressure'>;
  solver: Filled<typeof solver, 'tolerance' | 'iterations' | 'lines'>;
  motion: Motion;
  output: Filled<typeof output, 'fieldInterval' | 'frameInterval' | 'averageFrom'>;
  units?: { length: number; speed: number; fluid: FluidName | Fluid };
}

export type Scheme = (typeof schemes)[number];
