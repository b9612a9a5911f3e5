// Fills in a motion's defaults, and reads its table from a file.

import { limits } from '../../base/limits.ts';
import type { Point } from '../../grid/polygon.ts';
import type { ReadFile } from '../grids/grid-file.ts';
import type { CaseInput, Motion } from '../schema.ts';
import { motionTypeOf } from './kinds/table.ts';

type MotionInput = CaseInput['motion'];

/** `centre` is the body's moment centre, in its own axes. */
export function filledMotion(motion: MotionInput = {}, centre: Point): Motion {
  const { kind = 'none' } = motion;
  return { ...motion, kind, ...motionTypeOf(motion).defaults?.(motion, centre) } as Motion;
}

/** The case with the table of each motion that names a file. */
export async function withTables(
  input: CaseInput,
  readFile: ReadFile,
  warn?: (warning: string) => void,
): Promise<CaseInput> {
  const read = async <Owner extends { motion?: MotionInput }>(owner: Owner): Promise<Owner> => {
    const { file, table } = owner.motion ?? {};
    if (file === undefined || table) return owner;
    const { readMotionTable } = await import('../../formats/motion-table.ts');
    return {
      ...owner,
      motion: { ...owner.motion, table: readMotionTable(await readFile(file, limits.motionFileBytes), file, warn) },
    };
  };
  return { ...(await read(input)), ...(input.bodies && { bodies: await Promise.all(input.bodies.map(read)) }) };
}

/**
 * The reverse of `withTables`, for saving a case. A table can be too long for a case file, and the user may yet add
 * rows to its own file.
 */
export function withoutTables<Setup extends CaseInput>(setup: Setup): Setup {
  const dropped = <Owner extends { motion?: MotionInput }>(owner: Owner): Owner =>
    owner.motion?.file === undefined ? owner : { ...owner, motion: { ...owner.motion, table: undefined } };
  return { ...dropped(setup), ...(setup.bodies && { bodies: setup.bodies.map(dropped) }) };
}
