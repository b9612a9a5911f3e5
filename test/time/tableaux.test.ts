import { describe, expect, test } from 'vitest';
import { traits } from '../../src/case/schemes.ts';
import { backwardDifference } from '../../src/time/families/past-states.ts';
import type { Tableau } from '../../src/time/families/tableau.ts';
import { rok4a } from '../../src/time/schemes/rok4.ts';
import { dopri5 } from '../../src/time/schemes/dopri5.ts';
import { rk4 } from '../../src/time/schemes/rk4.ts';
import { esdirk5 } from '../../src/time/schemes/esdirk5.ts';
import { esdirk4 } from '../../src/time/schemes/esdirk4.ts';
import { esdirk3 } from '../../src/time/schemes/esdirk3.ts';

/** A rooted tree, as the list of the trees on its root. */
type Tree = Tree[];
type Method = Tableau & { gamma?: number[][] };

/** Every ordering of each tree with this many nodes. */
function trees(nodes: number): Tree[] {
  if (nodes === 1) return [[]];
  return Array.from({ length: nodes - 1 }, (_, at) => at + 1).flatMap((first) =>
    trees(first).flatMap((branch) => trees(nodes - first).map((rest) => [branch, ...rest])),
  );
}

const nodesOf = (tree: Tree): number => tree.reduce((sum, branch) => sum + nodesOf(branch), 1);
const density = (tree: Tree): number => tree.reduce((product, branch) => product * density(branch), nodesOf(tree));
const dot = (weights: number[], values: number[]) => weights.reduce((sum, weight, at) => sum + weight * values[at], 0);
/** What a method amounts to on a linear equation. */
const linearised = ({ a, gamma }: Method) => a.map((row, i) => row.map((entry, j) => entry + (gamma?.[i][j] ?? 0)));

/** Butcher's elementary weights. In a Rosenbrock method the Jacobian joins in at each node with one branch. */
function stageWeights(method: Method, tree: Tree): number[] {
  const matrix = tree.length === 1 ? linearised(method) : method.a;
  const branches = tree.map((branch) => stageWeights(method, branch));
  return matrix.map((row) => branches.reduce((product, weights) => product * dot(row, weights), 1));
}

function orderOf(method: Method, b: number[]): number {
  const holds = (tree: Tree) => Math.abs(dot(b, stageWeights(method, tree)) * density(tree) - 1) < 1e-11;
  let order = 0;
  while (trees(order + 1).every(holds)) order++;
  return order;
}

/** The size of what one step makes of y' = (x + iy) y, from 1. */
function growth(method: Method, x: number, y: number): number {
  const [re, im]: number[][] = [[], []];
  const advanced = (weights: number[]) => {
    const [p, q] = [dot(re, weights), dot(im, weights)];
    return [1 + x * p - y * q, x * q + y * p];
  };
  linearised(method).forEach((row, stage) => {
    const [[p, q], r, s] = [advanced(row), 1 - x * row[stage], -y * row[stage]];
    re.push((p * r + q * s) / (r * r + s * s));
    im.push((q * r - p * s) / (r * r + s * s));
  });
  return Math.hypot(...advanced(method.b));
}

test.each([
  ['esdirk3', esdirk3],
  ['esdirk4', esdirk4],
  ['esdirk5', esdirk5],
  ['rk4', rk4],
  ['dopri5', dopri5],
  ['rosenbrock4', rok4a],
  ['rok4', rok4a],
] as const)('%s has exactly its order, and its embedded method one less', (scheme, method) => {
  const { order } = traits[scheme];
  expect(orderOf(method, method.b)).toBe(order);
  if (method.bHat) expect(orderOf(method, method.bHat)).toBe(order - 1);
});

test('rok4a meets the further condition of a Krylov space of four vectors', () => {
  expect(dot(rok4a.b, stageWeights({ ...rok4a, gamma: undefined }, [[[], []]]))).toBeCloseTo(1 / 12, 12);
});

test.each(Object.entries({ esdirk3, esdirk4, esdirk5, rok4a }))('%s is L-stable', (_, method) => {
  for (let y = 0.01; y < 1e4; y *= 1.1) expect(growth(method, 0, y)).toBeLessThan(1 + 1e-9);
  expect(growth(method, -1e6, 0)).toBeLessThan(1e-4);
});

test.each(Object.entries({ rk4, dopri5 }))('%s is stable as far as its reach, and not much further', (_, method) => {
  const { real, imaginary } = method.reach;
  // The default dissipation damps the fastest wave by a sixteenth of its frequency.
  const along = (share: number) => [
    growth(method, -share * real, 0),
    growth(method, (-share * imaginary) / 16, share * imaginary),
  ];
  for (let share = 0.05; share < 0.91; share += 0.05) expect(Math.max(...along(share))).toBeLessThan(1);
  expect(Math.min(...along(1.15))).toBeGreaterThan(1);
});

describe('backward differences', () => {
  test('at equal steps are the textbook formulas', () => {
    const { rate, weights } = backwardDifference([-1, -2, -3]);
    [11 / 6, 18 / 11, -9 / 11, 2 / 11].forEach((value, at) => expect([rate, ...weights][at]).toBeCloseTo(value, 12));
  });

  test.each([1, 2, 3])('on %i uneven levels are exact for a polynomial of that degree', (order) => {
    const times = [-0.3, -1.1, -1.5].slice(0, order);
    const { rate, weights } = backwardDifference(times);
    const values = times.map((time) => (time + 2) ** order);
    expect(rate * (2 ** order - dot(weights, values))).toBeCloseTo(order * 2 ** (order - 1), 10);
  });
});
