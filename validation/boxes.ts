import type { SurfacePoint } from '../src/base/results.ts';
import type { Point } from '../src/grid/polygon.ts';
import type { Simulation } from '../src/simulation/simulation.ts';
import { between, equals, flowCase, sharedData, solve, withinPercent, type Validation } from './check.ts';
import { errorOf, exactFlows } from './exact-boxes.ts';

/** Where the friction on a level wall changes sign, by rising x. */
function reversals(surface: SurfacePoint[], level: number): number[] {
  const wall = surface.filter(({ y }) => Math.abs(y - level) < 1e-6).sort((a, b) => a.x - b.x);
  return wall
    .slice(1)
    .flatMap(({ x, cf }, at) => (cf * wall[at].cf < 0 ? [x - ((x - wall[at].x) * cf) / (cf - wall[at].cf)] : []));
}

/** The flow at 512 points along a line. */
async function along(simulation: Simulation, place: (share: number) => Point) {
  const batch = (first: number) => Array.from({ length: 64 }, (_, at) => place((64 * first + at + 0.5) / 512));
  return (await Promise.all(Array.from({ length: 8 }, (_, first) => simulation.readProbes(batch(first))))).flat();
}

export const boxes: Validation[] = [
  flowCase('Cavity, Re 1000', 'cavity', {}, async ({ simulation }) => {
    const u = (await along(simulation, (y) => [0.5, y])).map(({ velocityX }) => velocityX);
    const v = (await along(simulation, (x) => [x, 0.5])).map(({ velocityY }) => velocityY);
    return [
      withinPercent('Least u', Math.min(...u), -0.38857, 1),
      withinPercent('Greatest v', Math.max(...v), 0.37694, 1),
      withinPercent('Least v', Math.min(...v), -0.52708, 1),
    ];
  }),
  flowCase('Gartling’s step, Re 800', 'backward-step', {}, async ({ simulation }) => {
    const surface = await simulation.readSurface();
    const [floor, roof] = [reversals(surface, -0.5), reversals(surface, 0.5)];
    return [
      withinPercent('The floor reattaches at', floor.at(-1) ?? null, 6.1, 3),
      withinPercent('The roof separates at', roof[0], 4.85, 3),
      withinPercent('The roof reattaches at', roof[1], 10.48, 3),
    ];
  }),
  {
    name: 'NASA’s step, Spalart-Allmaras, 4 blocks',
    needsSharedData: true,
    check: (device) =>
      solve(
        device,
        {
          grid: {
            file: `${sharedData}grids/backstep.p2dfmt`,
            map: `${sharedData}grids/backstep.nmf`,
            boundaries: [{ block: 4, edge: 'imax', kind: 'outflow', pressure: 1.011 }],
          },
          flow: { model: 'spalart-allmaras', mach: 0.128, reynolds: 36_000 },
          time: { scheme: 'steady' },
        },
        async ({ summary, simulation }) => [
          equals('Ending', summary.status, 'done'),
          withinPercent('The floor reattaches at', reversals(await simulation.readSurface(), 0).at(-1) ?? null, 6.1, 6),
        ],
      ),
  },
  ...Object.entries(exactFlows).map(([name, flow]) => ({
    name: `${name}, Mach 0.01`,
    async check(device: GPUDevice) {
      const order = Math.log2((await errorOf(device, flow, 2)) / (await errorOf(device, flow, 4)));
      return [between('Order in space, from 32 to 64 cells', order, 1.8, Infinity)];
    },
  })),
  {
    name: 'gmsh’s cylinder in 4 blocks, Re 100, Mach 0.2',
    needsSharedData: true,
    check: (device) =>
      solve(device, { grid: { file: `${sharedData}../cases/gmsh-cylinder.p3d` } }, ({ summary }) => [
        equals('Regime', summary.regime, 'periodic'),
        withinPercent('Strouhal number', summary.strouhal, 0.165, 5),
        withinPercent('Mean drag', summary.cd.mean, 1.325, 5),
      ]),
  },
];
