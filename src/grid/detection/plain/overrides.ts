// Applies `grid.boundaries` to a file of one plain block.

import { InputError } from '../../../base/errors.ts';
import { oppositeEdge, type BlockPoints } from '../../block-points.ts';
import { meetsPartner, partnerPoint, type EdgeKinds } from '../recognise.ts';
import { edgeLength, edges, type Edge } from '../../block.ts';
import { cellRangeOf, type BoundaryEntry } from '../../boundary-entry.ts';

function partnerCell(block: BlockPoints, kind: 'periodic' | 'cut', edge: Edge, cell: number): [Edge, number] {
  return kind === 'periodic' ? [oppositeEdge[edge], cell] : [edge, edgeLength(block, edge) - 1 - cell];
}

/** The range as cells counted from 0, with the end excluded. */
function checkedRange(block: BlockPoints, entry: BoundaryEntry, where: string): [number, number] {
  const { edge, kind } = entry;
  const [from, to] = cellRangeOf(entry, edgeLength(block, edge), where, edge);
  if (kind === 'periodic' && to - from < edgeLength(block, edge)) {
    throw new InputError(`${where} is periodic, so it must cover the whole of ${edge}.`);
  }
  if (kind === 'periodic' || kind === 'cut') {
    for (let along = from; along <= to; along++) {
      if (meetsPartner(block, kind, { edge, along })) continue;
      const partner = partnerPoint(block, kind, { edge, along });
      throw new InputError(
        `${where} is "${kind}", but point ${along + 1} of ${edge} does not coincide with ` +
          `point ${partner.along + 1} of ${partner.edge}.`,
      );
    }
  }
  return [from, to];
}

function checkJoins(block: BlockPoints, kinds: EdgeKinds, name: string): void {
  for (const edge of edges) {
    kinds[edge].forEach((kind, cell) => {
      if (kind !== 'periodic' && kind !== 'cut') return;
      const [otherEdge, otherCell] = partnerCell(block, kind, edge, cell);
      const other = kinds[otherEdge][otherCell];
      if (other !== kind) {
        throw new InputError(
          `${name}: grid.boundaries leaves points ${cell + 1} to ${cell + 2} of ${edge} "${kind}", but makes the ` +
            `other side, points ${otherCell + 1} to ${otherCell + 2} of ${otherEdge}, "${other}". Set both sides.`,
        );
      }
      if (kind === 'periodic' && kinds[edge].some((neighbour) => neighbour !== kind)) {
        throw new InputError(`${name}: grid.boundaries leaves only part of ${edge} periodic. Set the whole edge.`);
      }
    });
  }
}

/** Lays the overrides over what was detected. Naming one side of a join sets the other too. */
export function overrideBoundaries(
  block: BlockPoints,
  detected: EdgeKinds,
  overrides: BoundaryEntry[],
  name: string,
): EdgeKinds {
  const kinds = structuredClone(detected);
  const setBy: Record<Edge, (number | undefined)[]> = { imin: [], imax: [], jmin: [], jmax: [] };
  overrides.forEach((override, index) => {
    const { edge, kind } = override;
    const where = `${name}: grid.boundaries[${index}]`;
    const [from, to] = checkedRange(block, override, where);
    for (let cell = from; cell < to; cell++) {
      const earlier = setBy[edge][cell];
      if (earlier !== undefined) {
        throw new InputError(
          `${where} overlaps grid.boundaries[${earlier}] at points ${cell + 1} to ${cell + 2} of ${edge}.`,
        );
      }
      setBy[edge][cell] = index;
      kinds[edge][cell] = kind;
      if (kind !== 'periodic' && kind !== 'cut') continue;
      const [otherEdge, otherCell] = partnerCell(block, kind, edge, cell);
      if (setBy[otherEdge][otherCell] === undefined) kinds[otherEdge][otherCell] = kind;
    }
  });
  checkJoins(block, kinds, name);
  return kinds;
}
