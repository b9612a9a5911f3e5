// Places the blocks of a grid in one rectangle.
import { limits } from '../../base/limits.ts';
import type { Block } from '../block.ts';
import { haloDepth, type CellIndex } from './halo.ts';

/** Blocks that lie edge to edge as they do in the flow, and so need no halo between them. */
interface Patch {
  size: CellIndex;
  members: number[];
}

export interface Packing {
  /** Where each block's first cell lies in the rectangle. */
  corners: CellIndex[];
  size: CellIndex;
}

const gap = 2 * haloDepth;

/** Joins patches along whole edges until no more fit. Gives them, and sets each block's corner within its patch. */
function patchesOf(blocks: Block[], corners: CellIndex[]): Patch[] {
  const patchOf = blocks.map(({ ni, nj }, block): Patch => ({ size: [ni, nj], members: [block] }));
  const patches = new Set(patchOf);

  /** The one patch that carries this one on along the axis, cell for cell. */
  const following = (patch: Patch, axis: 0 | 1): Patch | undefined => {
    const [high, low] = axis === 0 ? ['imax', 'imin'] : ['jmax', 'jmin'];
    const found = patch.members
      .filter((block) => corners[block][axis] + (axis === 0 ? blocks[block].ni : blocks[block].nj) === patch.size[axis])
      .flatMap((block) =>
        blocks[block].boundaries
          .filter(({ edge }) => edge === high)
          .map(({ from, partner }) => {
            if (partner?.edge !== low || partner.shift || corners[partner.block][axis] !== 0) return undefined;
            const isLevel = corners[partner.block][1 - axis] + partner.from === corners[block][1 - axis] + from;
            return isLevel ? patchOf[partner.block] : undefined;
          }),
      );
    const [next] = found;
    if (!next || next === patch || found.some((other) => other !== next)) return undefined;
    const fits = next.size[1 - axis] === patch.size[1 - axis];
    return fits && patch.size[axis] + next.size[axis] <= limits.cellsAlongEdge ? next : undefined;
  };

  for (let count = Infinity; patches.size < count;) {
    count = patches.size;
    for (const axis of [1, 0] as const) {
      for (const patch of patches) {
        for (let next = following(patch, axis); next; next = following(patch, axis)) {
          for (const block of next.members) {
            corners[block][axis] += patch.size[axis];
            patchOf[block] = patch;
          }
          patch.members.push(...next.members);
          patch.size[axis] += next.size[axis];
          patches.delete(next);
        }
      }
    }
  }
  return [...patches];
}

/** Shelf packing: lays each patch, tallest first, in the first row that has room within this width. */
function packedInRows(patches: Patch[], width: number): Packing {
  const rows: CellIndex[] = [];
  const size: CellIndex = [0, -gap];
  const corners = patches.map(({ size: [wide, tall] }): CellIndex => {
    let row = rows.find(([filled]) => filled + wide <= width);
    if (!row) {
      rows.push((row = [0, size[1] + gap]));
      size[1] += gap + tall;
    }
    const corner: CellIndex = [...row];
    size[0] = Math.max(size[0], row[0] + wide);
    row[0] += wide + gap;
    return corner;
  });
  return { corners, size };
}

/** Tries a range of widths, and takes the packing of least area. */
export function packBlocks(blocks: Block[]): Packing {
  const corners = blocks.map((): CellIndex => [0, 0]);
  const patches = patchesOf(blocks, corners).sort((a, b) => b.size[1] - a.size[1]);
  const cost = ({ size }: Packing) => size[0] * size[1] * (Math.max(...size) > limits.cellsAlongEdge ? 100 : 1);
  const widest = Math.max(...patches.map(({ size }) => size[0]));
  let best = packedInRows(patches, widest);
  for (let width = 1.05 * widest; patches.length > 1 && width <= limits.cellsAlongEdge; width *= 1.05) {
    const trial = packedInRows(patches, width);
    if (cost(trial) < cost(best)) best = trial;
  }
  patches.forEach(({ members }, at) => {
    for (const block of members) for (const axis of [0, 1]) corners[block][axis] += best.corners[at][axis];
  });
  return { corners, size: best.size };
}
