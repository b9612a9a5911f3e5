// Checks a grid's inflows, and makes walls of them where no fluid ever enters.
import { InputError } from '../base/errors.ts';
import { hasKind } from './blocks.ts';
import { inflowFormula, inflowSpeed } from './boundary-values.ts';
import { Halo, type BoundaryFace } from './connectivity/halo.ts';
import type { Boundary, Block } from './block.ts';
import { toDigits } from '../base/to-digits.ts';

/** `nameOf` says where the user gave an inflow, for messages. */
export function withZeroInflowsAsWalls(blocks: Block[], nameOf: (face: BoundaryFace) => string): Block[] {
  if (!hasKind(blocks, 'inflow')) return blocks;
  const halo = new Halo(blocks);
  const split = (block: number, boundary: Boundary): Boundary[] => {
    const parts: Boundary[] = [];
    for (let along = boundary.from; along < boundary.to; along++) {
      const face = halo.face({ block, edge: boundary.edge, along });
      const speed = inflowSpeed(face, 0);
      if (!Number.isFinite(Math.fround(speed))) {
        const [x, y] = face.centre.map((value) => toDigits(value, 6));
        throw new InputError(`${nameOf(face)} has a speed that is not finite at x = ${x}, y = ${y}, t = 0.`);
      }
      const isWall = speed === 0 && !inflowFormula(boundary).uses.has('t');
      if (!isWall && !hasKind(blocks, 'outflow', 'farfield')) {
        throw new InputError(`${nameOf(face)} lets fluid in, but it has no way out. Make another side an outflow.`);
      }
      const part: Boundary = isWall
        ? { edge: boundary.edge, from: along, to: along + 1, kind: 'wall', temperature: 1, isSide: true }
        : { ...boundary, from: along, to: along + 1 };
      if (parts.at(-1)?.kind === part.kind) parts[parts.length - 1].to++;
      else parts.push(part);
    }
    return parts;
  };
  return blocks.map((grid, block) => ({
    ...grid,
    boundaries: grid.boundaries.flatMap((boundary) =>
      boundary.kind === 'inflow' ? split(block, boundary) : [boundary],
    ),
  }));
}
