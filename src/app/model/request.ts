// What the user has asked for, and the files that it names.

import type { CaseInput } from '../../case/schema.ts';

/** Cells round the body, over the command's default. */
export const qualities = { draft: 0.5, medium: 0.75, standard: 1, fine: 1.5 } as const;
export type Quality = keyof typeof qualities;

/** The NACA section that a menu starts with. */
export const firstDigits = '2412';

/** What the user has asked for. */
export interface Request {
  input: CaseInput;
  /** Sizes the grid, where the input does not. */
  quality: Quality;
  /** What to call it, if it came from a file. */
  name?: string;
  /** The files that the input names, by their base names. */
  files?: Map<string, Uint8Array>;
}

/** The paths of the outlines and motion tables that a case names. The page puts each into the case once it has the file. */
export function unreadFilesOf({ body, motion, bodies = [] }: CaseInput): string[] {
  const motions = [motion, ...bodies.map((one) => one.motion)].filter((one) => !one?.table);
  return [body, ...bodies, ...motions].flatMap((owner) => owner?.file ?? []);
}

/** The base names of the grid file and its map. */
export function gridFilesOf({ grid }: CaseInput): string[] {
  return [grid?.file, grid?.map].flatMap((path) => (path === undefined ? [] : [baseName(path)]));
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
