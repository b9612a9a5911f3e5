// The kinds of motion. The schema, the checks, the defaults and the type `Motion` all follow from this table.

import type { MotionType } from './motion-type.ts';
import { none } from './none.ts';
import { pitch } from './pitch.ts';
import { plunge } from './plunge.ts';
import { rigid } from './rigid.ts';
import { rotate } from './rotate.ts';
import { spring } from './spring.ts';
import { toDigits } from '../../../base/to-digits.ts';

export const motionTypes = { none, pitch, plunge, rotate, spring, rigid };

export type MotionKind = keyof typeof motionTypes;
export const motionKinds = Object.keys(motionTypes) as MotionKind[];

type KeysOf<Kind extends MotionKind> = Parameters<(typeof motionTypes)[Kind]['asRigid']>[0];

/** A motion of any kind, with its defaults filled in. */
export type Motion = { [Kind in MotionKind]: { kind: Kind } & KeysOf<Kind> }[MotionKind];

/** The table's entry for a motion. As in a case, a motion with no kind is `none`. */
export function motionTypeOf({ kind = 'none' }: { kind?: MotionKind } = {}): MotionType<object> {
  return motionTypes[kind] as MotionType<object>;
}

/** A motion of this kind as the page first offers it, for a body of this size. */
export function exampleMotion(kind: MotionKind, size = 1): { kind: MotionKind } {
  const rounded = (value: unknown) => (typeof value === 'number' ? toDigits(value, 3) : value);
  const keys = Object.entries(motionTypes[kind].example(size)).map(([key, value]) => [key, rounded(value)]);
  return { kind, ...Object.fromEntries(keys) };
}
