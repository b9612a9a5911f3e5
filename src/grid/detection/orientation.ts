// Renumbers a file's blocks so that each is right-handed, with j running away from its wall and on through its joins.
import { edgeIndex, oppositeEdge, type Block } from '../block.ts';
import { axisAcross, edgeLength, edges, type Edge } from '../grid.ts';
import { isSolid } from '../boundary-kinds.ts';
import type { FileFaces } from './file-faces.ts';

export interface Renumbered {
  points: Block;
  /** For each new edge: the file's edge that it was, and whether that ran the other way. */
  sources: Record<Edge, { edge: Edge; isReversed: boolean }>;
}

/** Renumbers a block so that it is right-handed with `base` as jmin. */
export function renumbered(block: Block, base: Edge, handedness: number): Renumbered {
  const reverseI = (base === 'jmin' || base === 'imax') !== handedness > 0;
  const reverseJ = base === 'imax' || base === 'jmax';
  const start = axisAcross(base) === 0 ? 'jmin' : 'imin';
  const [ni, nj] = [edgeLength(block, base), edgeLength(block, start)];
  const renumber = (values: Float64Array) =>
    values.map((_, index) => {
      const i = index % (ni + 1);
      return values[edgeIndex(block, base, reverseI ? ni - i : i, (index - i) / (ni + 1))];
    });
  const imin = reverseI ? oppositeEdge[start] : start;
  return {
    points: { ni, nj, x: renumber(block.x), y: renumber(block.y) },
    sources: {
      imin: { edge: imin, isReversed: reverseJ },
      imax: { edge: oppositeEdge[imin], isReversed: reverseJ },
      jmin: { edge: base, isReversed: reverseI },
      jmax: { edge: oppositeEdge[base], isReversed: reverseI },
    },
  };
}

/** The edges of a right-handed block, counter-clockwise. */
const ring: Edge[] = ['jmin', 'imax', 'jmax', 'imin'];

/**
 * The edge of each block that is to be its jmin. The block with most wall goes first, and the others follow it so that
 * lines run straight through as many joins as they can: along the walls first, and only then away from them.
 */
export function chooseBases(faces: FileFaces, handedness: number[]): Edge[] {
  const wallsOn = (block: number, edge: Edge) =>
    faces[block][edge].filter(({ entry, partner }) => !partner && entry && isSolid(entry.kind)).length;
  const mostWalled = faces.map((_, block) =>
    ring.reduce((best, edge) => (wallsOn(block, edge) > wallsOn(block, best) ? edge : best)),
  );
  const wallCount = (block: number) => wallsOn(block, mostWalled[block]);
  /** Quarter turns counter-clockwise from one edge of a block to another, and the edge that so many lead to. */
  const turnsBetween = (block: number, from: Edge, to: Edge) =>
    handedness[block] * (ring.indexOf(to) - ring.indexOf(from));
  const edgeAfter = (block: number, edge: Edge, turns: number) =>
    ring[(ring.indexOf(edge) + handedness[block] * turns + 16) % 4];

  const bases: Edge[] = [];
  // Each block that has its base proposes one to its neighbours, and the proposal of highest rank is taken next.
  const offers: { block: number; base: Edge; rank: number }[] = [];
  const settle = (block: number, base: Edge) => {
    bases[block] = base;
    for (const edge of edges) {
      const turns = turnsBetween(block, base, edge);
      const seen = new Set<string>();
      for (const { partner } of faces[block][edge]) {
        if (!partner || bases[partner.block] || seen.has(`${partner.block}${partner.edge}`)) continue;
        seen.add(`${partner.block}${partner.edge}`);
        const offered = edgeAfter(partner.block, partner.edge, 2 - turns);
        const isAlongWall = turns % 2 !== 0;
        offers.push({
          block: partner.block,
          base: offered,
          rank: 2 * Number(wallsOn(partner.block, offered) > 0) + Number(isAlongWall),
        });
      }
    }
  };
  const first = faces.reduce((best, _, block) => (wallCount(block) > wallCount(best) ? block : best), 0);
  settle(first, mostWalled[first]);
  for (let open = offers; open.length > 0; open = offers.filter(({ block }) => !bases[block])) {
    const { block, base } = open.reduce((best, offer) => (offer.rank > best.rank ? offer : best));
    settle(block, base);
  }
  return bases;
}
