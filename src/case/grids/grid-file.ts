// A case's `grid.file`, with its map and its list of boundaries.
import { limits } from '../../base/limits.ts';
import { readNeutralMap } from '../../formats/plot3d/neutral-map.ts';
import { readPlot3d } from '../../formats/plot3d/plot3d.ts';
import { edgePoint, oppositeEdge, type Block } from '../../grid/block.ts';
import { assembleBlocks, type Assembly } from '../../grid/detection/assembly.ts';
import type { BoundaryEntry } from '../../grid/detection/entry.ts';
import { gridFromBlock } from '../../grid/detection/topology.ts';
import { withZeroInflowsAsWalls } from '../../grid/inflows.ts';
import { distance } from '../../grid/polygon.ts';
import type { CaseInput } from '../schema.ts';
import { boundaryTraits } from '../../grid/boundary-kinds.ts';

export type ReadFile = (path: string, maxBytes: number) => Promise<Uint8Array>;

/**
 * Whether a plain grid can hold this boundary. It cannot hold an inflow, a value, or a periodic pair of edges that lie
 * apart.
 */
function isPlainEntry({ block = 1, edge, kind, speed, pressure, temperature }: BoundaryEntry, points: Block): boolean {
  const [own, opposite] = [edge, oppositeEdge[edge]].map((side) => edgePoint(points, side, 0));
  const isShifted = kind === 'periodic' && distance(own, opposite) > 1.5 * distance(own, edgePoint(points, edge, 0, 1));
  return block === 1 && !boundaryTraits[kind].needs && !isShifted && (speed ?? pressure ?? temperature) === undefined;
}

export async function readGridFile({ grid, bodies }: CaseInput, readFile: ReadFile): Promise<Assembly> {
  const { map, boundaries = [] } = grid!;
  const file = grid!.file!;
  const points = readPlot3d(await readFile(file, limits.gridFileBytes), file);
  if (points.length === 1 && !map && !bodies && boundaries.every((entry) => isPlainEntry(entry, points[0]))) {
    return { blocks: [gridFromBlock(points[0], file, boundaries)] };
  }
  const mapped = map ? readNeutralMap(await readFile(map, limits.mapFileBytes), map, points) : [];
  const listed = boundaries.map((entry, at) => ({ ...entry, where: `${file}: grid.boundaries[${at}]` }));
  const { blocks, guessed } = assembleBlocks(points, file, [mapped, listed], bodies !== undefined);
  return {
    blocks: withZeroInflowsAsWalls(blocks, ({ block }) => `${file}: the inflow of block ${block + 1}`),
    guessed,
  };
}
