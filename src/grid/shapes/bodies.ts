// The kinds of body. The schema, the checks, the defaults and the page's menus all follow from this table.

import { InputError } from '../../base/errors.ts';
import type { Point } from '../polygon.ts';
import { startAtRear, type Outline } from './corners.ts';
import { ellipseOutline } from './ellipse.ts';
import { nacaOutline } from './naca.ts';
import { cleanOutline, type ScaleBy } from './outline.ts';
import { squareOutline } from './square.ts';

/** The keys of a case that describe a body's shape. */
interface ShapeKeys {
  thickness?: number;
  digits?: string;
  file?: string;
  points?: Point[];
  scaleBy?: ScaleBy;
}

interface BodyType {
  /** What the page calls it. */
  name: string;
  /** The keys that apply to it. Any other is refused. */
  keys?: (keyof ShapeKeys)[];
  /** A case must give one of these keys. The message that asks for it shows the example. */
  needs?: { oneOf: (keyof ShapeKeys)[]; example?: string };
  defaults?: ShapeKeys;
  /** The default moment centre. Unset, it is the middle of a bluff body, and the quarter chord of a slender one. */
  centre?: 'middle' | 'quarter chord';
  /** Its outline at size 1. Only a plate has none, because it lies along the edge of its grid. */
  outline?: (keys: ShapeKeys) => Outline;
}

const ellipseThickness = 0.5;

const table = {
  cylinder: { name: 'Cylinder', outline: () => ellipseOutline(1) },
  ellipse: {
    name: 'Ellipse',
    keys: ['thickness'],
    defaults: { thickness: ellipseThickness },
    centre: 'middle',
    outline: ({ thickness = ellipseThickness }) => ellipseOutline(thickness),
  },
  square: { name: 'Square', outline: () => squareOutline },
  naca: {
    name: 'NACA',
    keys: ['digits'],
    needs: { oneOf: ['digits'], example: '"0012"' },
    centre: 'quarter chord',
    outline: ({ digits }) => nacaOutline(required(digits, 'digits')),
  },
  airfoil: {
    name: 'Your outline',
    keys: ['file', 'points', 'scaleBy'],
    needs: { oneOf: ['file', 'points'] },
    outline: ({ points, scaleBy }) => startAtRear(cleanOutline(required(points, 'points'), 'body.points', scaleBy)),
  },
  plate: { name: 'Flat plate' },
} satisfies Record<string, BodyType>;

export type BodyKind = keyof typeof table;
export type Body = ShapeKeys & { kind: BodyKind };

export const bodyTypes: Record<BodyKind, BodyType> = table;
export const bodyKinds = Object.keys(bodyTypes) as BodyKind[];
/** Every key that some kind of body takes. */
export const shapeKeys = [...new Set(bodyKinds.flatMap((kind) => bodyTypes[kind].keys ?? []))];

/** The kind and the shape of a body, without its other keys. */
export function shapeIn(body: Partial<Body>): Body {
  const given = shapeKeys.filter((key) => body[key] !== undefined);
  return { kind: body.kind ?? 'cylinder', ...Object.fromEntries(given.map((key) => [key, body[key]])) };
}

export function outlineOf(body: Body): Outline | undefined {
  return bodyTypes[body.kind].outline?.(body);
}

/** Whether a body takes its moment about its middle by default, and not about its quarter chord. */
export function hasCentreInMiddle(kind: BodyKind, isBluff: boolean): boolean {
  const { centre } = bodyTypes[kind];
  return centre ? centre === 'middle' : isBluff;
}

function required<Value>(value: Value | undefined, key: string): Value {
  if (value === undefined) throw new InputError(`body.${key} is needed for this kind of body.`);
  return value;
}
