// Grid lines that run on from block to block.
import { limits } from '../../base/limits.ts';
import { axisAcross, cellCentre, edgeLength, type Edge } from '../block.ts';
import { distance } from '../polygon.ts';
import type { Atlas } from './atlas.ts';
import { cellBeside, type EdgeFace } from './halo.ts';

/** A cell on a line: its place in the atlas, and 1 or -1 for the way along its block's axis to the next one. */
export type LineCell = [i: number, j: number, sense: number];

export interface GridLine {
  cells: LineCell[];
  /** Whether its last cell leads on to its first. */
  isClosed: boolean;
}

const ends: [Edge, Edge][] = [
  ['imin', 'imax'],
  ['jmin', 'jmax'],
];

/** The face by which a line that enters a block here leaves it. */
function exitOf(entry: EdgeFace): EdgeFace {
  const [low, high] = ends[axisAcross(entry.edge)];
  return { block: entry.block, along: entry.along, edge: entry.edge === low ? high : low };
}

/** The cells across one block, from the face by which a line enters it. */
function cellsFrom(atlas: Atlas, { block, edge, along }: EdgeFace): LineCell[] {
  const grid = atlas.blocks[block];
  const sense = edge.endsWith('min') ? 1 : -1;
  return Array.from({ length: axisAcross(edge) === 0 ? grid.ni : grid.nj }, (_, depth) => [
    ...atlas.place(block, cellBeside(grid, edge, along, depth)),
    sense,
  ]);
}

/** Each line along an axis, as the faces by which it enters its blocks. `leadsOn` says which joins a line may cross. */
function traced(atlas: Atlas, axis: 0 | 1, leadsOn: (exit: EdgeFace, entry: EdgeFace) => boolean) {
  const visited = atlas.blocks.map((): boolean[] => []);
  const beyond = (exit: EdgeFace) => {
    const entry = atlas.halo.across(exit);
    return entry && leadsOn(exit, entry) ? entry : undefined;
  };
  /** The entries of the blocks past a face, up to one that has been visited. */
  const onward = (face: EdgeFace) => {
    const entries: EdgeFace[] = [];
    for (let entry = beyond(face); entry && !visited[entry.block][entry.along]; entry = beyond(exitOf(entry))) {
      visited[entry.block][entry.along] = true;
      entries.push(entry);
    }
    return entries;
  };
  const lines: { entries: EdgeFace[]; isClosed: boolean }[] = [];
  atlas.blocks.forEach((grid, block) => {
    const [edge] = ends[axis];
    for (let along = 0; along < edgeLength(grid, edge); along++) {
      if (visited[block][along]) continue;
      visited[block][along] = true;
      const own = { block, edge, along };
      const after = onward(exitOf(own));
      const entries = [...onward(own).map(exitOf).reverse(), own, ...after];
      lines.push({ entries, isClosed: beyond(entries[0]) !== undefined });
    }
  });
  return lines;
}

/** The lines along an axis. One ends where it meets the other axis of a turned block, and the longest are cut in pieces. */
export function linesAlong(atlas: Atlas, axis: 0 | 1): GridLine[] {
  return traced(atlas, axis, (_, entry) => axisAcross(entry.edge) === axis).flatMap(({ entries, isClosed }) => {
    const cells = entries.flatMap((entry) => cellsFrom(atlas, entry));
    const pieces = Math.ceil(cells.length / limits.cellsAlongEdge);
    const cut = (piece: number) => Math.round((piece * cells.length) / pieces);
    return Array.from({ length: pieces }, (_, piece) => ({
      cells: cells.slice(cut(piece), cut(piece + 1)),
      isClosed: isClosed && pieces === 1,
    }));
  });
}

/** Lines along j that each start on a wall or a wake cut, and run away from it. Two walls share the line between them. */
export function wallNormals(atlas: Atlas): GridLine[] {
  const { halo, blocks } = atlas;
  const reversed = (cells: LineCell[]) => cells.map(([i, j, sense]): LineCell => [i, j, -sense]).reverse();
  const carriesOn = (exit: EdgeFace, entry: EdgeFace) => entry.edge === exitOf(exit).edge;
  return traced(atlas, 1, carriesOn).flatMap(({ entries }) => {
    const cells = entries.flatMap((entry) => cellsFrom(atlas, entry));
    const [foot, top] = [entries[0], exitOf(entries[entries.length - 1])].map((face) => halo.face(face));
    const centres = entries.flatMap(({ block, along }) =>
      Array.from({ length: blocks[block].nj }, (_, j) => cellCentre(blocks[block], along, j)),
    );
    const startsLayer = foot.boundary.kind === 'wall' || foot.boundary.kind === 'join';
    const isNearerTop = (at: number) =>
      top.boundary.kind === 'wall' &&
      (!startsLayer || distance(centres[at], top.centre) < distance(centres[at], foot.centre));
    const split = cells.findLastIndex((_, at) => !isNearerTop(at)) + 1;
    const halves = [cells.slice(0, split), reversed(cells.slice(split))];
    return halves.filter((half) => half.length > 0).map((half) => ({ cells: half, isClosed: false }));
  });
}
