import type { CaseInput } from '../src/case/schema.ts';
import type { Summary } from '../src/simulation/run.ts';
import { between, equals, flowCase, sharedData, solve, within, withinPercent, type Validation } from './check.ts';
import { randomLayout } from './random-layouts.ts';
import type { Point } from '../src/grid/polygon.ts';

const steady = { scheme: 'steady' } as const;
const layoutCount = 20;

/**
 * A weak vortex drifts along the line at `y`. The first plate lies under the line y = 0.3, and hardly disturbs the stream.
 * The second lies far downstream, and only gives the background the same cells round y = 4.3.
 */
function peakAfterPassing(device: GPUDevice, y: number): Promise<number> {
  const bell = `0.2*exp(-((x+1)^2+(y-${y})^2)/0.08)`;
  const input: CaseInput = {
    bodies: [{ kind: 'plate' }, { kind: 'plate', at: [8, 4] }],
    flow: { model: 'euler', mach: 0.2 },
    start: { velocityX: `1-(y-${y})*${bell}`, velocityY: `(x+1)*${bell}` },
    time: { duration: 3 },
  };
  return solve(device, input, async ({ simulation }) => {
    const reach = 0.02;
    const centres = Array.from({ length: 16 }, (_, at) => [1.97 + 0.02 * (at % 4), y - 0.03 + 0.02 * (at >> 2)]);
    const probes = await simulation.readProbes(
      centres.flatMap(([x, y]): Point[] => [
        [x + reach, y],
        [x - reach, y],
        [x, y + reach],
        [x, y - reach],
      ]),
    );
    const vorticityAt = ([east, west, north, south]: typeof probes) =>
      (east.velocityY - west.velocityY - north.velocityX + south.velocityX) / (2 * reach);
    return Math.max(...centres.map((_, at) => vorticityAt(probes.slice(4 * at))));
  });
}

export const severalBodies: Validation[] = [
  {
    name: 'One cylinder as `bodies`, against `body`',
    async check(device) {
      const summaryOf = (input: CaseInput) => solve(device, input, ({ summary }) => summary);
      const [alone, overset] = [await summaryOf({}), await summaryOf({ bodies: [{}] })];
      const cyclesAStep = ({ cycles, steps }: Summary) => cycles / steps;
      return [
        withinPercent('Strouhal number', overset.strouhal, alone.strouhal!, 1),
        withinPercent('Mean drag', overset.cd.mean, alone.cd.mean, 1),
        withinPercent('Lift amplitude', overset.cl.amplitude, alone.cl.amplitude, 2),
        between('Ratio of cycles a step', cyclesAStep(overset) / cyclesAStep(alone), -Infinity, 2),
      ];
    },
  },
  flowCase('Channel, Re 20', 'channel-cylinder', { flow: { reynolds: 20 }, time: steady }, ({ summary }) => [
    withinPercent('Drag', summary.cd.mean, 5.5795, 1),
    within('Lift', summary.cl.mean, 0.0106, 0.003),
  ]),
  flowCase('Channel, Re 100', 'channel-cylinder', {}, ({ summary: { cl, cd, strouhal } }) => [
    withinPercent('Greatest drag', cd.mean + cd.amplitude, 3.227, 1.5),
    withinPercent('Greatest lift', cl.mean + cl.amplitude, 0.987, 4),
    withinPercent('Strouhal number', strouhal, 0.3018, 1.5),
  ]),
  flowCase(
    'Staggered pair, Re 20',
    'tandem-cylinders',
    { bodies: [{}, { at: [1.5, 1] }], flow: { reynolds: 20 }, time: steady },
    ({ summary: { bodies } }) => [
      withinPercent('Front drag', bodies![0].cd.mean, 2.229, 1.5),
      withinPercent('Rear drag', bodies![1].cd.mean, 1.639, 1.5),
      within('Front lift', bodies![0].cl.mean, -0.679, 0.015),
      within('Rear lift', bodies![1].cl.mean, -0.09, 0.015),
    ],
  ),
  flowCase('Tandem pair, Re 100', 'tandem-cylinders', {}, ({ summary }) => [
    withinPercent('Strouhal number', summary.strouhal, 0.1614, 2),
    withinPercent('Front drag', summary.bodies![0].cd.mean, 1.375, 3),
    withinPercent('Rear drag', summary.bodies![1].cd.mean, 0.906, 3),
    withinPercent('Front lift amplitude', summary.bodies![0].cl.amplitude, 0.421, 6),
    withinPercent('Rear lift amplitude', summary.bodies![1].cl.amplitude, 1.65, 6),
  ]),
  {
    name: 'Williams’ wing and flap, Euler',
    needsSharedData: true,
    check: (device) =>
      solve(
        device,
        {
          bodies: ['main', 'flap'].map((name) => ({
            kind: 'airfoil',
            file: `${sharedData}elements/williams-${name}.csv`,
            inPlace: true,
          })),
          flow: { model: 'euler', mach: 0.02 },
          time: steady,
        },
        ({ summary: { status, bodies, cd } }) => [
          equals('Ending', status, 'done'),
          withinPercent('Wing lift', bodies![0].cl.mean, 2.903, 2),
          withinPercent('Flap lift', bodies![1].cl.mean, 0.829, 2),
          withinPercent('Wing drag', bodies![0].cd.mean, -0.385, 2),
          withinPercent('Flap drag', bodies![1].cd.mean, 0.385, 2),
          within('Sum of the drags', cd.mean, 0, 0.01),
        ],
      ),
  },
  {
    name: 'A vortex that crosses two overlaps',
    async check(device) {
      const [crossing, clear] = [await peakAfterPassing(device, 0.3), await peakAfterPassing(device, 4.3)];
      return [between('Peak vorticity, over that of one that does not', crossing / clear, 0.97, Infinity)];
    },
  },
  {
    name: `${layoutCount} random layouts, 1 L/U each`,
    async check(device) {
      let [sound, converged] = [0, 0];
      for (let seed = 0; seed < layoutCount; seed++) {
        const input = { ...(await randomLayout(seed)), grid: { wake: 0 }, time: { duration: 1 } };
        const { status, unconvergedStages, massDefect } = await solve(device, input, ({ summary }) => summary);
        if (status === 'done' && Math.abs(massDefect!) < 0.02) sound++;
        if (unconvergedStages === 0) converged++;
      }
      return [
        between('Done, with a mass defect under 0.02', sound, 0.95 * layoutCount, Infinity),
        between('With every stage converged', converged, 0.95 * layoutCount, Infinity),
      ];
    },
  },
];
