import { describe, expect, test } from 'vitest';
import { forceHeader } from '../../src/base/force-table.ts';
import type { Sample } from '../../src/base/results.ts';
import { mergeCases, parseSettings } from '../../src/case/input/merge.ts';
import { presets } from '../../src/case/presets.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import { sceneOf } from '../../src/case/scene/scene.ts';
import type { BodyInput, CaseInput } from '../../src/case/schema.ts';
import type { Point } from '../../src/grid/polygon.ts';
import { nacaOutline } from '../../src/grid/shapes/naca.ts';
import { historyOf } from '../../src/simulation/history/history-of.ts';

const fileOf = (text: string) => async () => new TextEncoder().encode(text);
const placed = async (...bodies: BodyInput[]) => (await sceneOf({ bodies }, fileOf(''))).placed;
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

test('a body is scaled, turned nose-up about its origin, and then moved', async () => {
  const [{ bounds }] = await placed({ kind: 'naca', digits: '0012', size: 2, angle: 90, at: [1, 3] });
  expect([...bounds.x, ...bounds.y]).toEqual(near([0.88, 1.12, 1, 3]));
});

test('inPlace keeps the coordinates of an outline', async () => {
  const points: Point[] = [
    [4, 1],
    [6, 1],
    [6, 2],
    [4, 2],
  ];
  const [kept, scaled] = await placed({ kind: 'airfoil', points, inPlace: true }, { kind: 'airfoil', points });
  expect([...kept.bounds.x, ...kept.bounds.y]).toEqual(near([4, 6, 1, 2]));
  expect(scaled.bounds.x).toEqual(near([0, 1]));
});

const box: CaseInput['domain'] = { x: [-2, 2], y: [-1, 1] };
test.each<[CaseInput, RegExp]>([
  [{ bodies: [{ name: 'a' }, { name: 'b', at: [0.8, 0] }] }, /"a" and "b" overlap: the gap is -0\.2/],
  [{ bodies: [{}, { size: 0.2 }] }, /"body1" and "body2" overlap/],
  [{ bodies: [{}, {}] }, /"body1" and "body2" touch/],
  [{ bodies: [{}, { at: [1, 0] }] }, /touch: the gap is 0\./],
  [{ bodies: [{}, { at: [1.002, 0] }] }, /too close to be meshed: the gap is 0\.002\d*\. It must be at least 0\.005/],
  [
    { bodies: [{ at: [0, 0.7] }], domain: box },
    /"body1" and domain.top overlap, so the body leaves the box: the gap is -0\.2/,
  ],
  [{ bodies: [{ name: 'x' }, { name: 'x', at: [3, 0] }] }, /bodies\[1\].name is "x", and so is that of bodies\[0\]/],
  [{ bodies: [{ name: 'a\nb' }] }, /bodies\[0\].name must be visible text/],
  [{ bodies: [{ kind: 'naca' }] }, /bodies\[0\].kind is naca, which needs bodies\[0\].digits/],
  [{ bodies: [{ inPlace: true }] }, /bodies\[0\].inPlace/],
  [{ bodies: [{}], flow: { model: 'baldwin-lomax' } }, /flow.model is baldwin-lomax.*Use spalart-allmaras/],
  [{ bodies: Array.from({ length: 65 }, () => ({})) }, /65 bodies, and the limit is 64/],
])('%j is refused', async (input, message) => {
  await expect(prepareProblem(input)).rejects.toThrow(message);
});

test('a case with its defaults filled in makes the same grids again', async () => {
  const first = await prepareProblem(mergeCases(presets['slotted-flap'].input, { grid: { refine: 0.4 } }));
  expect(await prepareProblem(JSON.parse(JSON.stringify(first.case)))).toEqual(first);
});

describe('an airfoil file of several elements', () => {
  const { points } = nacaOutline('2412');
  const ring = points.filter((_, at) => at % Math.ceil(points.length / 80) === 0);
  const rows = (size: number, [x, y]: Point, unit = 1) =>
    [...ring, ring[0]].map((point) => `${unit * (x + size * point[0])} ${unit * (y + size * point[1])}\n`).join('');
  const open = (text: string) => sceneOf({ body: { kind: 'airfoil', file: 'a.dat' } }, fileOf(text));

  test.each([
    ['MSES', `Wing\n-2 3 -2.5 2.5\n${rows(1, [0, 0])}999.0 999.0\n${rows(0.3, [1.02, -0.05])}`],
    ['one after another', rows(1, [0, 0]) + rows(0.3, [1.02, -0.05])],
    ['with comments between', `# Wing\n${rows(1, [0, 0])}\n# Flap\n${rows(0.3, [1.02, -0.05])}`],
  ])('opens as bodies in their places: %s', async (_, text) => {
    const { bodies, placed } = await open(text);
    expect(bodies.map(({ name, momentCentre }) => [name, momentCentre])).toEqual([
      ['element-1', [0.25, 0]],
      ['element-2', [0.25, 0]],
    ]);
    expect(placed[1].bounds.x).toEqual(near([1.02, 1.32]));
  });

  test('in millimetres is scaled, with a warning', async () => {
    const { placed, warnings } = await open(rows(1, [0, 0], 500) + rows(0.23, [1.02, -0.05], 500));
    expect(placed[1].bounds.x[1]).toBeCloseTo(1, 3);
    expect(warnings).toEqual([expect.stringContaining('span 625')]);
  });
});

describe('a setting of one entry of a list', () => {
  const base: CaseInput = { bodies: [{ name: 'a' }, { kind: 'naca', digits: '0012', at: [3, 1] }] };
  const set = (...settings: string[]) => mergeCases(base, parseSettings(settings, '--set', base)).bodies;

  test('keeps the others', () => {
    expect(set('bodies.1.at=[4,0]', 'bodies.0.size=2')).toEqual([
      { name: 'a', size: 2 },
      { ...base.bodies![1], at: [4, 0] },
    ]);
    expect(set('bodies.0.at.1=-2')![0].at).toEqual([0, -2]);
    expect(set('bodies.1.kind=square')![1]).toEqual({ kind: 'square', at: [3, 1] });
    expect(set('bodies.2.at=[9,0]')).toHaveLength(3);
  });

  test('is refused past the end, or with a bad value', () => {
    expect(() => set('bodies.3.size=1')).toThrow('--set bodies.3.size: the list has 2 entries');
    expect(() => set('bodies.1.size=-1')).toThrow('bodies[1].size must be at least');
  });
});

test('a name that starts like a formula stays text in a header', () => {
  const bodies = [{ name: '=1+1', cl: 0, cd: 0, cm: 0 }];
  expect(forceHeader({ bodies } as Sample)).toContain("'=1+1.cl");
});

describe('the history of several bodies', async () => {
  const { case: setup } = await prepareProblem({ bodies: [{}, { at: [0, 3] }], grid: { refine: 0.2 } });
  const follow = (lifts: (time: number) => number[], until: number) => {
    const history = historyOf(setup);
    let time = 0;
    for (; time < until && !history.settled; time += 0.5) {
      const bodies = lifts(time).map((cl) => ({ name: '', cl, cd: 1 + 0.1 * cl * cl, cm: 0 }));
      history.add({ time, cl: bodies[0].cl + bodies[1].cl, cd: bodies[0].cd + bodies[1].cd, cm: 0, bodies } as Sample);
    }
    return { time, ...history.summarize() };
  };

  test('settles when every body has, although their lifts cancel', () => {
    const { regime, strouhal, bodies, cl } = follow((time) => [Math.sin(time), -Math.sin(time)], 300);
    expect([regime, strouhal, cl.amplitude]).toEqual(['periodic', expect.closeTo(1 / (2 * Math.PI), 4), 0]);
    expect(bodies![1].cl.amplitude).toBeCloseTo(1, 3);
  });

  test('goes on while one body still changes', () => {
    expect(follow((time) => [Math.sin(time), (time / 200) * Math.sin(time)], 400).time).toBe(400);
  });

  test('gives means with an uncertainty where the forces never repeat', () => {
    const beating = (time: number) => 0.2 + Math.sin(time) + 0.3 * Math.sin(Math.SQRT2 * time);
    const { time, regime, areMeansKnown, bodies } = follow((time) => [Math.sin(time), beating(time)], 3000);
    expect([regime, areMeansKnown, time < 3000]).toEqual(['irregular', true, true]);
    const { mean, uncertainty } = bodies![1].cl;
    expect(Math.abs(mean - 0.2)).toBeLessThan(uncertainty!);
    expect(uncertainty).toBeLessThan(0.02);
  });
});

test('bad NACA digits are blamed on their own body', async () => {
  const bodies = [{}, { kind: 'naca', digits: '12', at: [3, 0] }];
  await expect(prepareProblem({ bodies })).rejects.toThrow(/^bodies\[1\].digits: "12"/);
});
