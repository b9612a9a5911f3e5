// Guesses the boundaries that nobody has named.
import { edgePoint, type BlockPoints } from '../../block-points.ts';
import { clustering, detectBoundaries } from '../recognise.ts';
import type { BoundaryEntry } from '../../boundary-entry.ts';
import { nameOf, stretchesOf, type FileFace } from './file-faces.ts';

type Kind = BoundaryEntry['kind'];

/** Cells at a wall are thinner than this share of the mean across their block. */
const wallClustering = 0.25;
const mostNamed = 12;

/** How far the middle of a stretch stands out into the fluid from the line between its ends, over that line's length. */
function bulgeOf(stretch: FileFace[], block: BlockPoints): number {
  const [{ edge, along, ends }] = stretch;
  const [a, m, b] = [0, stretch.length >> 1, stretch.length].map((offset) => edgePoint(block, edge, along + offset));
  const sense = `${ends[0]}` === `${a}` ? 1 : -1;
  return (
    (sense * ((b[0] - a[0]) * (m[1] - a[1]) - (b[1] - a[1]) * (m[0] - a[0]))) /
    ((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2)
  );
}

/**
 * Guesses in a grid with no hole: an outflow on the right, a wall where cells are thin or a body bulges in, symmetry on
 * y = 0, and otherwise the far field.
 */
function guessOpenGrid(stretch: FileFace[], block: BlockPoints, right: number): Kind {
  const points = stretch.flatMap(({ ends }) => ends);
  const liesOn = (axis: number, level: number) =>
    points.every((point) => Math.abs(point[axis] - level) <= stretch[0].slack);
  if (liesOn(0, right)) return 'outflow';
  if (clustering(block, stretch[0].edge) < wallClustering || bulgeOf(stretch, block) > 0.02) return 'wall';
  return liesOn(1, 0) ? 'symmetry' : 'farfield';
}

/** Gives an entry to each free face that has none, and says what was guessed. `onHoles` are the faces round holes in the grid. */
export function guessBoundaries(faces: FileFace[], blocks: BlockPoints[], onHoles: Set<FileFace>): string | undefined {
  const unnamed = faces.filter(({ entry, partner }) => !entry && !partner);
  const right = faces.reduce((most, { ends }) => Math.max(most, ends[0][0]), -Infinity);
  const detected = blocks.length === 1 ? detectBoundaries(blocks[0]).kinds : undefined;
  const kinds = new Map<FileFace, Kind>();
  for (const stretch of stretchesOf(unnamed)) {
    const usual = onHoles.size > 0 ? 'farfield' : guessOpenGrid(stretch, blocks[stretch[0].block], right);
    for (const face of stretch) {
      const known = detected?.[face.edge][face.along];
      kinds.set(
        face,
        onHoles.has(face) ? 'wall' : known && known !== 'periodic' && known !== 'cut' ? (known as Kind) : usual,
      );
    }
  }
  const stretches = stretchesOf(unnamed, (a, b) => kinds.get(a) === kinds.get(b));
  for (const stretch of stretches) {
    const entry = { edge: stretch[0].edge, kind: kinds.get(stretch[0])! };
    for (const face of stretch) face.entry = entry;
  }
  if (stretches.length === 0) return undefined;
  const lists = [...new Set(kinds.values())].map((kind) => {
    const names = stretches.filter(([face]) => kinds.get(face) === kind).map(nameOf);
    const rest = names.length > mostNamed ? [`and ${names.length - mostNamed} more`] : [];
    return `${kind} on ${[...names.slice(0, mostNamed), ...rest].join('; ')}`;
  });
  return `These boundaries were guessed: ${lists.join('. And ')}. To set them, use grid.boundaries or grid.map.`;
}
