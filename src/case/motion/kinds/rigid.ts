import type { MotionTable } from '../../../formats/motion-table.ts';
import { parseFormula } from '../../../grid/formula.ts';
import type { Point } from '../../../grid/polygon.ts';
import { splineWithSlopes } from '../../../grid/shapes/interpolation.ts';
import { freedoms, type Freedom, type MotionType, type RigidMotion, type Spring } from './motion-type.ts';
import { filledPivot, pointOf, type GivenPoint } from './pivot.ts';
import { toDigits } from '../../../base/to-digits.ts';

export interface RigidKeys extends Partial<Record<Freedom, number | string | Spring>> {
  pivot: Point;
  centreOfMass: Point;
  mass?: number;
  inertia?: number;
  file?: string;
  table?: MotionTable;
}

interface GivenKeys extends Partial<Record<Freedom, number | string | Partial<Spring>>> {
  pivot?: GivenPoint;
  centreOfMass?: GivenPoint;
}

function defaults(given: GivenKeys, centre: Point): Partial<RigidKeys> {
  const { pivot } = filledPivot(given, centre);
  const springs = freedoms.flatMap((freedom) => {
    const spring = given[freedom];
    return typeof spring === 'object' ? [[freedom, { stiffness: 0, damping: 0, start: 0, ...spring }]] : [];
  });
  return { ...Object.fromEntries(springs), pivot, centreOfMass: pointOf(given.centreOfMass ?? pivot, centre) };
}

function asRigid(motion: RigidKeys): RigidMotion {
  const { table, mass = 0, inertia = 0 } = motion;
  const trajectories: RigidMotion['trajectories'] = {};
  const springs: RigidMotion['springs'] = {};
  for (const freedom of freedoms) {
    const [given, column] = [motion[freedom], table?.[freedom]];
    if (typeof given === 'object') springs[freedom] = given;
    else if (column) trajectories[freedom] = splineWithSlopes(table!.time, column);
    else if (given !== undefined) trajectories[freedom] = parseFormula(given, `motion.${freedom}`, ['t']).inTime;
  }
  return { trajectories, springs, mass, inertia };
}

/** Each degree of freedom follows a formula or a column of a table, is free on a spring, or is held still. */
export const rigid: MotionType<RigidKeys> = {
  name: 'By formula, or on more springs',
  example: (size) => ({ y: exampleFormula('y', size) }),
  required: [],
  optional: [...freedoms, 'mass', 'inertia', 'pivot', 'centreOfMass', 'file', 'table'],
  defaults,
  asRigid,
  isGeneral: true,
};

/** A gentle swing of one degree of freedom, for a body of this size. */
export function exampleFormula(freedom: Freedom, size: number): string {
  const amplitude = freedom === 'angle' ? 10 : toDigits(0.3 * size, 3);
  return `${amplitude}*sin(${size === 1 ? 't' : `t/${size}`})`;
}
