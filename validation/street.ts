// What the defaults give behind a cylinder at Re 100: how long the street lasts, and what a slow stream costs.
import { firstHarmonic } from '../src/analysis/signals/signal.ts';
import { mergeCases } from '../src/case/input/merge.ts';
import { presets } from '../src/case/presets.ts';
import type { CaseInput } from '../src/case/schema.ts';
import type { Point } from '../src/grid/polygon.ts';
import { between, solve, withinPercent, type Outcome, type Validation } from './check.ts';

/** Diameters behind the centre, and the swing there on 224 x 368 cells with `space.k4` 0.004. */
const fineSwings = [
  [5, 0.573],
  [10, 0.444],
  [15, 0.354],
  [20, 0.287],
];

/** The amplitude of the cross-stream velocity at the shedding frequency, over one more period. */
async function swingsOf({ simulation, summary }: Outcome): Promise<number[]> {
  const points = fineSwings.map(([x]): Point => [x, 0]);
  const period = { from: simulation.time, to: simulation.time + 1 / summary.strouhal! };
  const [times, velocities]: [number[], number[][]] = [[], []];
  while (!(times[times.length - 1] > period.to)) {
    times.push(simulation.time);
    velocities.push((await simulation.readProbes(points)).map(({ velocityY }) => velocityY));
    await simulation.step();
  }
  return points.map((_, at) => {
    const { sine, cosine } = firstHarmonic({ times, values: velocities.map((row) => row[at]) }, [period]);
    return Math.hypot(sine, cosine);
  });
}

/** Over the last three periods. */
function cyclesInAPeriod({ samples, summary: { time, strouhal } }: Outcome): number {
  const late = samples.filter((sample) => sample.time > time - 3 / strouhal!);
  const total = (key: 'cycles' | 'step') => late.reduce((sum, sample) => sum + sample[key], 0);
  return total('cycles') / total('step') / strouhal!;
}

const circleAsPoints: CaseInput['body'] = {
  kind: 'airfoil',
  points: Array.from({ length: 96 }, (_, k) => [Math.cos((k * Math.PI) / 48) / 2, Math.sin((k * Math.PI) / 48) / 2]),
};

const cylinderStreet: Validation = {
  name: 'Cylinder, Re 100, Mach 0.2',
  async check(device) {
    const measure = (changes: CaseInput) =>
      solve(device, mergeCases(presets.cylinder.input, changes), async (outcome) => ({
        ...outcome.summary,
        cycles: cyclesInAPeriod(outcome),
        swings: await swingsOf(outcome),
      }));
    const usual = await measure({});
    const [slow, drawn] = [await measure({ flow: { mach: 0.01 } }), await measure({ body: circleAsPoints })];
    return [
      between('Cells', usual.cells, -Infinity, 25_000),
      ...fineSwings.map(([x, swing], at) => withinPercent(`Swing at ${x} D`, usual.swings[at], swing, 10)),
      between('Cycles a period at Mach 0.01, over these', slow.cycles / usual.cycles, -Infinity, 2),
      withinPercent('Strouhal number, given as 96 points', drawn.strouhal, usual.strouhal!, 0.5),
    ];
  },
};

const steadyCycles = (name: string, preset: string, changes: CaseInput): Validation => ({
  name,
  async check(device) {
    const cyclesAt = (mach: number) => {
      const input = [changes, { flow: { mach } }].reduce(mergeCases, presets[preset].input);
      return solve(device, input, ({ summary }) => (summary.status === 'done' ? summary.cycles : NaN));
    };
    const ratio = (await cyclesAt(0.01)) / (await cyclesAt(0.2));
    return [between('Cycles at Mach 0.01, over those at 0.2', ratio, -Infinity, 2)];
  },
});

export const street: Validation[] = [
  cylinderStreet,
  steadyCycles('Steady cylinder, Re 40', 'cylinder', { flow: { reynolds: 40 }, time: { scheme: 'steady' } }),
  steadyCycles('NACA 0012, Euler', 'transonic-naca0012', {}),
  steadyCycles('NACA 0012, laminar', 'laminar-naca0012', {}),
  steadyCycles('NACA 0012, turbulent', 'turbulent-naca0012', {}),
  steadyCycles('Plate, laminar', 'flat-plate', {}),
];
