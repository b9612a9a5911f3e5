import { sceneOf } from '../src/case/scene/scene.ts';
import type { BodyInput, CaseInput } from '../src/case/schema.ts';
import type { Point } from '../src/grid/polygon.ts';
import { PlacedBody } from '../src/grid/overset/placed-body.ts';

const shapes: BodyInput[] = [
  { kind: 'cylinder' },
  { kind: 'cylinder' },
  { kind: 'square' },
  { kind: 'ellipse', thickness: 0.3 },
  { kind: 'ellipse', thickness: 0.7 },
  { kind: 'naca', digits: '0012' },
  { kind: 'naca', digits: '4415' },
  { kind: 'plate' },
];

/** Marsaglia's xorshift, from 0 to 1. */
function generator(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Two to six bodies. Each is brought up to the others until its gap is 0.1 to 1 of the smaller one. A third lie in a box. */
export async function randomLayout(seed: number): Promise<CaseInput> {
  const random = generator(seed);
  const between = (least: number, most: number) => least + (most - least) * random();
  const [bodies, placed]: [BodyInput[], PlacedBody[]] = [[], []];
  for (let count = Math.floor(between(2, 7)); bodies.length < count;) {
    const size = bodies.length === 0 ? 1 : Number((10 ** between(-0.8, 0.1)).toPrecision(2));
    const body = { ...shapes[Math.floor(between(0, shapes.length))], size, angle: Math.round(between(-40, 40)) };
    const [{ outline }] = (await sceneOf({ bodies: [body] }, () => Promise.reject())).placed;
    const [heading, share] = [between(0, 2 * Math.PI), random() < 0.5 ? 0.1 : 10 ** between(-1, 0)];
    const at = (reach: number) =>
      [Math.cos, Math.sin].map((wave) => Number((reach * wave(heading)).toFixed(4))) as Point;
    const movedTo = (reach: number) => new PlacedBody('', outline, { ...body, at: at(reach) });
    let reach = placed.length === 0 ? 0 : 12;
    for (let slack = Infinity; placed.length > 0 && slack > 1e-3 && reach > 0; reach -= slack) {
      const trial = movedTo(reach);
      slack = Math.min(
        ...placed.map((other) => trial.gapTo(other, 2) - share * Math.min(size, other.placement.size)),
        1,
      );
    }
    bodies.push({ ...body, at: at(reach) });
    placed.push(movedTo(reach));
  }
  const flow = { reynolds: Math.round(10 ** between(1.3, 2.3)), mach: random() < 0.5 ? 0.2 : 0.05 };
  if (random() > 1 / 3) return { bodies, flow };
  const [xs, ys] = (['x', 'y'] as const).map((axis) => placed.flatMap(({ bounds }) => bounds[axis]));
  const x: Point = [Math.min(...xs) - 3, Math.max(...xs) + 12];
  const y: Point = [Math.min(...ys) - 10 ** between(-1, 0.3), Math.max(...ys) + between(2, 4)];
  return { bodies, flow, domain: { x, y, left: 'inflow', right: 'outflow', bottom: 'wall', top: 'slip' } };
}
