import { expect, test } from 'vitest';
import { meshBody } from '../../src/grid/meshing/mesh.ts';
import { Halo } from '../../src/grid/connectivity/halo.ts';
import { wallDistance } from '../../src/grid/connectivity/wall-distance.ts';
import { cGrid, farFieldAllRound, hGrid, oGrid } from '../flow/grids.ts';
import { Mesh } from '../reference/mesh.ts';

const size = { around: 64, normal: 24, wallSpacing: 1e-5, farField: 30 };

test.each(
  Object.entries({
    'an O-grid': () => oGrid(1, 57, 11),
    'a C-grid': () => cGrid(2, 70, 13, 9),
    'an H-grid with walls on three edges': () => hGrid(3, 31, 17),
    'a cambered airfoil': () => meshBody({ kind: 'naca', digits: '6409' }, size),
    'a plate': () => meshBody({ kind: 'plate' }, size),
  }),
)('wall distance on %s is that to the nearest point of any no-slip face', (_, makeGrid) => {
  const grid = makeGrid();
  const found = wallDistance(new Halo([grid]))[0];
  new Mesh(grid).wallDistances().forEach((distance, cell) => expect(found[cell] / distance).toBeCloseTo(1, 8));
});

test('with no wall, the distance is large and still fits an f32 when squared', () => {
  const distances = wallDistance(new Halo([{ ...hGrid(1, 13, 9), boundaries: farFieldAllRound(13, 9) }]))[0];
  expect(distances.every((distance) => distance >= 1e5 && Number.isFinite(Math.fround(distance ** 2)))).toBe(true);
});
