import { oGridBoundaries, type Boundary, type Block } from '../../src/grid/block.ts';
import type { Point } from '../../src/grid/polygon.ts';

/** Evenly spread between -1 and 1, and the same on every run. */
export function seeded(seed: number): () => number {
  let state = 1 + ((seed * 7919) % 2147483646);
  const next = () => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1;
  next();
  return next;
}

/** Maps the unit square, after moving each point inside it by up to `roughness` of a cell. */
export function mappedGrid(
  [ni, nj]: [number, number],
  boundaries: Boundary[],
  map: (s: number, t: number) => Point,
  { roughness = 0, seed = 1 } = {},
): Block {
  const random = seeded(seed);
  const points = Array.from({ length: (ni + 1) * (nj + 1) }, (_, index) => {
    const [i, j] = [index % (ni + 1), Math.floor(index / (ni + 1))];
    const reach = i % ni && j % nj ? roughness : 0;
    return map((i + reach * random()) / ni, (j + reach * random()) / nj);
  });
  return { ni, nj, boundaries, x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}

export function farFieldAllRound(ni: number, nj: number): Boundary[] {
  return (['imin', 'imax', 'jmin', 'jmax'] as const).map((edge) => ({
    edge,
    from: 0,
    to: edge[0] === 'i' ? nj : ni,
    kind: 'farfield',
  }));
}

/** Round an egg, with twisted spokes. */
export function oGrid(seed: number, ni = 19, nj = 7): Block {
  const map = (s: number, t: number): Point => {
    const angle = -2 * Math.PI * s + 0.3 * t;
    const radius = 0.5 * 4 ** t * (1 + 0.15 * Math.cos(angle));
    return [radius * Math.cos(angle), 0.8 * radius * Math.sin(angle)];
  };
  return mappedGrid([ni, nj], oGridBoundaries(ni, nj), map, { roughness: 0.2, seed });
}

/** Parabolic coordinates round a wing, with `wake` cells along each side of the cut. */
export function cGrid(seed: number, ni = 22, nj = 6, wake = 5): Block {
  const boundaries: Boundary[] = [
    { edge: 'imin', from: 0, to: nj, kind: 'farfield' },
    { edge: 'imax', from: 0, to: nj, kind: 'farfield' },
    { edge: 'jmin', from: 0, to: wake, kind: 'cut' },
    { edge: 'jmin', from: wake, to: ni - wake, kind: 'wall' },
    { edge: 'jmin', from: ni - wake, to: ni, kind: 'cut' },
    { edge: 'jmax', from: 0, to: ni, kind: 'farfield' },
  ];
  const map = (s: number, t: number): Point => {
    const along = ((2 * s - 1) * ni) / (ni - 2 * wake);
    const out = t + 0.12 * Math.max(1 - along ** 2, 0) * (1 + 0.3 * along);
    return [along ** 2 - out ** 2, 2 * along * out];
  };
  return mappedGrid([ni, nj], boundaries, map, { roughness: 0.2, seed });
}

/** A bent channel with every kind of boundary that ends the flow, and walls on three edges. */
export function hGrid(seed: number, ni = 13, nj = 9): Block {
  const boundaries: Boundary[] = [
    { edge: 'imin', from: 0, to: nj - 3, kind: 'farfield' },
    { edge: 'imin', from: nj - 3, to: nj, kind: 'wall' },
    { edge: 'imax', from: 0, to: nj, kind: 'outflow' },
    { edge: 'jmin', from: 0, to: 3, kind: 'symmetry' },
    { edge: 'jmin', from: 3, to: ni, kind: 'wall' },
    { edge: 'jmax', from: 0, to: 4, kind: 'wall' },
    { edge: 'jmax', from: 4, to: 7, kind: 'slip' },
    { edge: 'jmax', from: 7, to: ni, kind: 'farfield' },
  ];
  const map = (s: number, t: number): Point => [2 * s + 0.3 * t - 1, 0.6 * t * (1 + t) + 0.15 * Math.sin(4 * s) + 0.4];
  return mappedGrid([ni, nj], boundaries, map, { roughness: 0.2, seed });
}
