// A case's `grid.file`, with its map and its list of boundaries.
import { limits } from '../../base/limits.ts';
import { readNeutralMap } from '../../formats/plot3d/neutral-map.ts';
import { readPlot3d } from '../../formats/plot3d/plot3d.ts';
import { joinedGridOf, type JoinedGrid } from '../../grid/detection/joined/joined-grid.ts';
import { plainGridOf } from '../../grid/detection/plain/plain-grid.ts';
import { withZeroInflowsAsWalls } from '../../grid/inflows.ts';
import type { CaseInput } from '../schema.ts';
import { makesPlainGrid } from '../../grid/detection/choose.ts';

export type ReadFile = (path: string, maxBytes: number) => Promise<Uint8Array>;

export async function readGridFile({ grid, bodies }: CaseInput, readFile: ReadFile): Promise<JoinedGrid> {
  const { map, boundaries = [] } = grid!;
  const file = grid!.file!;
  const points = readPlot3d(await readFile(file, limits.gridFileBytes), file);
  if (!map && !bodies && makesPlainGrid(points, boundaries)) {
    return { blocks: [plainGridOf(points[0], file, boundaries)] };
  }
  const mapped = map ? readNeutralMap(await readFile(map, limits.mapFileBytes), map, points) : [];
  const listed = boundaries.map((entry, at) => ({ ...entry, where: `${file}: grid.boundaries[${at}]` }));
  const { blocks, guessed } = joinedGridOf(points, file, [mapped, listed], bodies !== undefined);
  return {
    blocks: withZeroInflowsAsWalls(blocks, ({ block }) => `${file}: the inflow of block ${block + 1}`),
    guessed,
  };
}
