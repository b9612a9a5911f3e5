// Chooses the edge of each block that becomes jmin, so that j runs away from the walls and on through the joins.
import { isSolid } from '../../boundary-kinds.ts';
import { edges, type Edge } from '../../block.ts';
import type { FileFaces } from './file-faces.ts';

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
