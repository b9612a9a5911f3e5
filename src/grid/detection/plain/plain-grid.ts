// Makes a plain O-, C- or H-grid of a file's one block.

import { InputError } from '../../../base/errors.ts';
import { edgeIndex, type BlockPoints } from '../../block-points.ts';
import { detectBoundaries, partnerPoint, type EdgeKinds } from '../recognise.ts';
import { edges, type Boundary, type Edge, type Block } from '../../block.ts';
import { isSolid, type BoundaryKind } from '../../boundary-kinds.ts';
import { renumbered } from '../orientation.ts';
import { overrideBoundaries } from './overrides.ts';
import type { BoundaryEntry } from '../../boundary-entry.ts';
import { checkedHandedness } from '../handedness.ts';

const fewestCells = 2;

/** Makes the two sides of each join coincide exactly, so that their faces cancel. */
function closeJoins(block: BlockPoints, kinds: EdgeKinds): BlockPoints {
  const closed = { ni: block.ni, nj: block.nj, x: block.x.slice(), y: block.y.slice() };
  for (const edge of edges) {
    kinds[edge].forEach((kind, cell) => {
      if (kind !== 'periodic' && kind !== 'cut') return;
      for (const along of [cell, cell + 1]) {
        const partner = partnerPoint(block, kind, { edge, along });
        const [own, other] = [edgeIndex(block, edge, along), edgeIndex(block, partner.edge, partner.along)];
        for (const values of [closed.x, closed.y]) values[own] = values[other] = 0.5 * (values[own] + values[other]);
      }
    });
  }
  return closed;
}

/** The edge to become jmin: the one with the cut, else one with a wall. */
function chooseBase(kinds: EdgeKinds, detected: Edge, name: string): Edge {
  const cuts = edges.filter((edge) => kinds[edge].includes('cut'));
  if (cuts.length > 1)
    throw new InputError(`${name}: grid.boundaries has cuts on ${cuts.join(' and ')}. Only one edge may have them.`);
  const seams = edges.filter((edge) => kinds[edge].includes('periodic'));
  if (seams.length > 2) throw new InputError(`${name}: grid.boundaries may make only one pair of edges periodic.`);
  const candidates = [detected, ...edges].filter((edge) => !seams.includes(edge));
  return cuts[0] ?? candidates.find((edge) => kinds[edge].some(isSolid)) ?? candidates[0];
}

function ranges(edge: Edge, kinds: BoundaryKind[]): Boundary[] {
  const boundaries: Boundary[] = [];
  kinds.forEach((kind, cell) => {
    const last = boundaries.at(-1);
    if (last?.kind === kind) last.to++;
    else boundaries.push({ edge, from: cell, to: cell + 1, kind });
  });
  return boundaries;
}

function reorient(block: BlockPoints, kinds: EdgeKinds, base: Edge, handedness: number): Block {
  const { points, sources } = renumbered(block, base, handedness);
  const boundaries = edges.flatMap((edge) => {
    const given = kinds[sources[edge].edge];
    return ranges(edge, sources[edge].isReversed ? given.toReversed() : given);
  });
  return { ...points, boundaries };
}

/** The plain grid of a file's one block. Overrides, and the indices in messages, follow the file's numbering. */
export function plainGridOf(block: BlockPoints, name: string, overrides: BoundaryEntry[] = []): Block {
  checkedHandedness(block, name);
  if (Math.min(block.ni, block.nj) < fewestCells) {
    throw new InputError(
      `${name}: the grid has ${block.ni} x ${block.nj} cells, but needs at least ${fewestCells} each way.`,
    );
  }
  const detection = detectBoundaries(block);
  if (detection.hasOpenSeam && overrides.length === 0) {
    throw new InputError(
      `${name}: ${detection.base} wraps round a body, but the two sides of its seam or wake cut do not coincide. ` +
        'Close the grid, or describe its edges in grid.boundaries.',
    );
  }
  const kinds = overrideBoundaries(block, detection.kinds, overrides, name);
  const closed = closeJoins(block, kinds);
  return reorient(closed, kinds, chooseBase(kinds, detection.base, name), checkedHandedness(closed, name));
}
