// The blocks of an overset grid, each as a `Flow` whose unsolved cells are interpolated from the others.
// Which cells are solved, and which cell is the middle donor of each other one, are choices: they are given, not derived.

import type { Case } from '../../src/case/schema.ts';
import type { Pose } from '../../src/flow/physics.ts';
import { hasSides } from '../../src/grid/blocks.ts';
import type { Block } from '../../src/grid/block.ts';
import { Flow } from './flow.ts';
import { clamped, combine, cross, minus, type Vector } from './gas.ts';
import { Mesh, shifted, type Ghost, type Index } from './mesh.ts';

export interface OversetBlock {
  grid: Block;
  /** The block's own part of the solver's vector. */
  vector: number[];
  /** The point that it turns about, before and after it has moved. */
  pivot: Vector;
  place: Vector;
  pose: Pose;
  /** Of a cell, or of a ghost past the outer edge. An orphan has no donor. */
  roleOf(cell: Index): 'solved' | 'orphan' | { block: number; middle: Index };
  /** In place of the distances from the walls of all blocks. */
  wallDistances?: number[];
}

const nodes = [-1, 0, 1];

/** Lagrange's polynomial that is 1 at one of the three nodes, and 0 at the others. */
const lagrange = (node: number, at: number) =>
  nodes.reduce((product, other) => (other === node ? product : (product * (at - other)) / (node - other)), 1);

/** The biquadratic through 3 x 3 lists, at an offset in cells from the middle one. */
function biquadratic(lists: number[][], [s, t]: Vector): number[] {
  const weights = nodes.flatMap((j) => nodes.map((i) => lagrange(i, s) * lagrange(j, t)));
  return combine(...lists.map((list, at): [number, number[]] => [weights[at], list]));
}

/** Inverts the biquadratic through the donors' centres, by Newton's method. Central differences are exact for it. */
function offsetOf(point: Vector, centres: Vector[]): Vector {
  let [s, t] = [0, 0];
  const at = (ds: number, dt: number) => biquadratic(centres, [s + ds, t + dt]) as Vector;
  for (let count = 0; count < 12; count++) {
    const [alongS, alongT, miss] = [
      minus(at(0.5, 0), at(-0.5, 0)),
      minus(at(0, 0.5), at(0, -0.5)),
      minus(point, at(0, 0)),
    ];
    [s, t] = [s + cross(miss, alongT) / cross(alongS, alongT), t + cross(alongS, miss) / cross(alongS, alongT)];
  }
  // A point beyond the donors' own faces takes the value there.
  return [clamped(s, -1.5, 1.5), clamped(t, -1.5, 1.5)];
}

/** The background comes first. An orphan holds NaN, and so does a cell with a donor that is not solved. */
export function oversetFlows(setup: Case, blocks: OversetBlock[]): Flow[] {
  const meshes = blocks.map(({ grid, pivot, pose }) => new Mesh(grid, pivot, pose.turn));
  /** From the axes of one block's mesh to those of another's. */
  const carried = (point: Vector, from: number, to: number) =>
    minus(point, minus(blocks[to].place, blocks[from].place));
  const unknown = Array<number>(8).fill(NaN);

  function entriesOf(block: number, [i, j]: Index): number[] {
    const { grid, vector, roleOf } = blocks[block];
    const entry = (field: number) =>
      [0, 1, 2, 3].map((part) => vector[4 * (i + (j + field * grid.nj) * grid.ni) + part] ?? 0);
    return roleOf([i, j]) === 'solved' ? [...entry(0), ...entry(1)] : unknown;
  }

  function entriesAt(block: number, cell: Index, point: Vector): number[] {
    const role = blocks[block].roleOf(cell);
    if (typeof role === 'string') return entriesOf(block, cell);
    const [mesh, [i, j]] = [meshes[role.block], role.middle];
    const donors = nodes.flatMap((dj) => nodes.map((di) => mesh.resolve([i + di, j + dj]) as Index));
    const lists = donors.map((donor) => entriesOf(role.block, donor));
    const centres = donors.map((donor) => mesh.centre(donor));
    const values = biquadratic(lists, offsetOf(carried(point, block, role.block), centres));
    if (!setup.space.strongShocks) return values;
    // With strong shocks, no value may leave the range of its donors.
    return values.map((value, part) => {
      const range = lists.map((list) => list[part]);
      return clamped(value, Math.min(...range), Math.max(...range));
    });
  }

  return blocks.map(({ grid, pivot, pose, roleOf, wallDistances }, block) => {
    const mesh = meshes[block];
    const cells = mesh.cells.map((cell) => entriesAt(block, cell, mesh.centre(cell)));
    const walls = meshes.flatMap((other, from) =>
      other.walls.map((ends) => ends.map((end) => carried(end, from, block)) as [Vector, Vector]),
    );
    const overlap = {
      pivot,
      spreadsWakes: block === 0 && !hasSides([grid]),
      wallDistances: wallDistances ?? mesh.wallDistances(walls),
      isSolved: (cell: Index) => roleOf(cell) === 'solved',
      // The ghosts lie on the line from the last cell's centre through the middle of its outer face.
      entriesOf: ({ inside, middle, depth }: Ghost) => {
        const point = combine([1 - 2 * depth, mesh.centre(inside)], [2 * depth, middle]) as Vector;
        return entriesAt(block, shifted(inside, 1, depth), point);
      },
    };
    const vector = [0, 4].flatMap((first) => cells.flatMap((entries) => entries.slice(first, first + 4)));
    return new Flow(grid, setup, vector, { pose, overlap });
  });
}
