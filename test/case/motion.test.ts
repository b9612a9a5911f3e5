import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { oscillationOf } from '../../src/analysis/signals/oscillation.ts';
import { filledMotion } from '../../src/case/motion/fill-motion.ts';
import { forcingOf } from '../../src/case/motion/forcing.ts';
import { rigidMotionOf } from '../../src/case/motion/rigid.ts';
import { travelsOf } from '../../src/case/motion/travel.ts';
import { prepareProblem } from '../../src/case/problem.ts';
import type { CaseInput } from '../../src/case/schema.ts';
import { readMotionTable } from '../../src/formats/motion-table.ts';
import { parseFormula } from '../../src/grid/formula.ts';

const bytes = (text: string) => new TextEncoder().encode(text);
const grid = { around: 32, normal: 16, wallSpacing: 0.04, farField: 10 };
const rigid = (keys: CaseInput['motion']) => filledMotion({ kind: 'rigid', ...keys }, [0, 0]);

test.each([
  't^3*(8-3*t)/16',
  'exp(-t)*sin(2*t)/(2+cos(t))',
  'sqrt(t)*log(t+1)-tanh(t)^2',
  '2^t+tan(t/4)',
  'max(t,t^2)+abs(-t)',
])('the derivatives of %s agree with differences', (source) => {
  const { inTime, at } = parseFormula(source, 'y', ['t']);
  const agrees = (time: number) => {
    const [before, now, after] = [-1e-4, 0, 1e-4].map((lapse) => at(0, 0, time + lapse));
    const differenced = [now, (after - before) / 2e-4, (after - 2 * now + before) / 1e-8];
    expect(inTime(time)).toEqual(differenced.map((value) => expect.closeTo(value, 4)));
  };
  fc.assert(fc.property(fc.double({ min: 1.1, max: 3, noNaN: true }), agrees), { seed: 1, numRuns: 20 });
});

test.each<[CaseInput['motion'], number | undefined]>([
  [{ y: 'cos(0.28*pi*t)', angle: '-76.33*sin(0.28*pi*t)' }, 1 / 0.14],
  [{ y: 'sin(t)', x: '0.3*sin(2*t)-t' }, 2 * Math.PI],
  [{ y: '(1-exp(-t))*(sin(2*t)+sin(3*t))' }, 2 * Math.PI],
  [{ y: 'sin(t)+sin(1.318*t)' }, undefined],
  [{ y: 't^3*(8-3*t)/16' }, undefined],
  [{ x: '-t' }, undefined],
])('the period of %j is found', (keys, period) => {
  expect(forcingOf(rigid(keys))!.period).toEqual(period && expect.closeTo(period, 6));
});

test('a table is followed smoothly between its rows', () => {
  const time = Array.from({ length: 41 }, (_, row) => 0.1 * row + 0.02 * Math.sin(row));
  const trajectory = rigidMotionOf(rigid({ table: { time, y: time.map(Math.sin) } })).trajectories.y!;
  expect(trajectory(1.234)).toEqual([
    expect.closeTo(Math.sin(1.234), 5),
    expect.closeTo(Math.cos(1.234), 4),
    expect.closeTo(-Math.sin(1.234), 2),
  ]);
});

describe('a motion table', () => {
  test.each([
    'time,y,angle\n0,0,1\n0.5,-0.25,2\n',
    'Run 7, 12 May\n\nTime (s);Y [m];Angle (deg)\n\n0;0;1\n;;\n0,5;-0,25;2\n',
    '# t\ty\tangle\r\n0\t0\t1\r\n0,5\t\u22120,25\t2\r\nEnd of table\r\n',
    '"angle","time","y"\n"1","0","0"\n"2","0,5","-0,25"\n',
    '\ufefft   y   angle\n0   0   1.0e0\n.5  -2.5E-1  2  # last\n',
    'time, y, angle,\n0, 0, 1,\n0.5, -0.25, 2,\n',
    'time,y,angle\n# time is in L/U\n0,0,1\n0.5,-0.25,2\nMean,-0.125,1.5\n#END!\n',
  ])('is read from %j', (text) => {
    expect(readMotionTable(bytes(text), 'm.csv')).toEqual({ time: [0, 0.5], y: [0, -0.25], angle: [1, 2] });
  });

  test.each([
    ['0,1\n1,2\n', /line 1: the rows need a header/],
    ['time,z\n0,1\n1,2\n', /line 1: the column "z"/],
    ['time,y\n0,1\n2,2\n1,3\n', /line 4: the time 1 goes backward from 2/],
    ['time,y\n0,1\n1,\n2,3\n', /line 3: expected 2 numbers/],
    ['time,y\n0,1\nl,2\n2,3\n', /line 3: expected 2 numbers/],
    ['time,y\n0,1\n#REF!,2\n2,3\n', /line 3: expected 2 numbers/],
    ['time,y\n0,1\n1,NaN\n', /line 3: expected 2 numbers/],
    ['time,y\n0,1\n1,2\nNaN,3\n', /line 4: expected 2 numbers/],
    ['time,y\n0,1\n1,2\n#REF!,3\n', /line 4: expected 2 numbers/],
    ['# t x y\ntime,heave,pitch\n0,0,0\n1,1,1\n', /line 2: the column "heave"/],
    ['time,y\n0,1\n', /at least two rows/],
  ])('%j is refused', (text, message) => {
    expect(() => readMotionTable(bytes(text), 'm.csv')).toThrow(message);
  });

  test.each(['t,angle (rad)', '"Time";"Angle [Radians]"', 'time;angle\n[s];[rad]'])(
    'gives degrees under the header %j',
    (header) => {
      const { angle } = readMotionTable(bytes(`${header}\n0;0\n1;${Math.PI / 6}\n`), 'm.csv');
      expect(angle).toEqual([0, expect.closeTo(30, 12)]);
    },
  );

  test.each([
    ['time (s),y [mm]', [expect.stringMatching(/^m.csv: the header gives units of s and mm/)]],
    ['time (L/U),y [L]', []],
  ])('under the header %s warns of real units only', async (header, expected) => {
    const readFile = async () => bytes(`${header}\n0,0\n1,0.1\n`);
    const { warnings } = await prepareProblem({ grid, motion: { kind: 'rigid', file: 'm.csv' } }, readFile);
    expect(warnings.filter((warning) => warning.includes('m.csv'))).toEqual(expected);
  });

  test('ends a run that has no duration', async () => {
    const { case: setup } = await prepareProblem({ grid, motion: { kind: 'rigid', file: 'm.csv' } }, async () =>
      bytes('time,y\n0,0\n3,1\n'),
    );
    expect(setup.time.maxDuration).toBe(3);
  });
});

test.each<[CaseInput['motion'], CaseInput['time'], RegExp]>([
  [{ y: '1/(t-1.2345)' }, { duration: 2 }, /motion.y .* t = 1\.2/],
  [{ y: 'abs(t-1.2345)/(t-1.2345)' }, { duration: 2 }, /motion.y (jumps|is not finite).* at t = 1\.2345/],
  [{ x: 'sqrt(t)' }, { duration: 2 }, /motion.x has a velocity that is not finite at t = 0/],
  [{ angle: 'log(1-t)' }, { duration: 2 }, /motion.angle .* t = (0\.99|1)/],
  [{ y: 'x' }, {}, /motion.y is not a formula: "x" is unknown/],
  [{ y: {} }, {}, /motion.mass is missing/],
  [{ y: {}, mass: 0 }, { scheme: 'rk4' }, /motion.mass is 0, for which no step of rk4 is stable/],
  [{ angle: {}, mass: 4, inertia: 0.9, centreOfMass: 0.5 }, {}, /motion.inertia is 0.9, .* at least 1 about it/],
  [{ file: 'm.csv' }, { duration: 4 }, /motion.file \(m.csv\) ends at t = 3, before the run does, at t = 4/],
  [{ file: 'm.csv', y: 't' }, {}, /motion.y is also a column/],
])('%j is refused', async (keys, time, message) => {
  const input: CaseInput = { grid, time, motion: { kind: 'rigid', ...keys } };
  await expect(prepareProblem(input, async () => bytes('time,y\n0,0\n3,1\n'))).rejects.toThrow(message);
});

test('a Rosenbrock scheme is refused where bodies move over a background', async () => {
  const bodies = [{ motion: { kind: 'rigid', y: 'sin(t)' } }] as CaseInput['bodies'];
  await expect(prepareProblem({ bodies, grid: { refine: 0.2 }, time: { scheme: 'rok4' } })).rejects.toThrow(
    /rok4, which linearises/,
  );
});

test.each([-0.05, 0, 0.03])('a swing that grows at the rate %f is measured', (rate) => {
  const times = Array.from({ length: 200 }, (_, at) => 0.3 * at);
  const values = times.map(
    (time) => 2 + Math.exp(rate * time) * Math.sin(0.9 * time) + Math.exp(-0.4 * time) * Math.cos(2 * time),
  );
  expect(oscillationOf({ times, values })).toEqual({
    frequency: expect.closeTo(0.9 / (2 * Math.PI), 4),
    growthRate: expect.closeTo(rate, 3),
  });
});

test('a towed body is followed for the run alone, and a periodic one beside it through its whole swing', () => {
  const bodyThat = (keys) => ({ size: 1, motion: filledMotion({ kind: 'rigid', ...keys }, [0, 0]) });
  const [towed, swung] = travelsOf([bodyThat({ x: '-t' }), bodyThat({ y: 'sin(2*pi*t)' })], { duration: 32 });
  expect(Math.min(...towed.map(({ x }) => x))).toBeCloseTo(-32);
  expect(Math.max(...swung.map(({ y }) => y))).toBeGreaterThan(0.95);
  expect(Math.min(...swung.map(({ y }) => y))).toBeLessThan(-0.95);
});
