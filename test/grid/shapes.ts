import fc from 'fast-check';
import type { Point } from '../../src/grid/polygon.ts';
import type { GridSize } from '../../src/grid/meshing/grid-size.ts';

export const eulerSize: GridSize = { around: 160, normal: 32, wallSpacing: 0.003, farField: 50 };
export const turbulentSize: GridSize = { around: 256, normal: 80, wallSpacing: 1e-6, farField: 100 };

export interface AirfoilShape {
  thickness: number;
  camber: number;
  /** Positive for rear loading, negative for reflex. */
  aftCamber: number;
  /** 1 for a wedge at the trailing edge, near 0 for a cusp. */
  tail: number;
  base: number;
  pointsPerSurface: number;
}

export const plainShape: AirfoilShape = {
  thickness: 0.12,
  camber: 0.02,
  aftCamber: 0,
  tail: 1,
  base: 0,
  pointsPerSurface: 30,
};

/** Both surfaces from nose to tail, rounded as in a file. */
export function surfaces(shape: AirfoilShape): { upper: Point[]; lower: Point[] } {
  const surface = (side: number) =>
    Array.from({ length: shape.pointsPerSurface + 1 }, (_, k): Point => {
      const x = Math.sin((0.5 * Math.PI * k) / shape.pointsPerSurface) ** 2;
      const half = 1.3 * shape.thickness * Math.sqrt(x) * (1 - x) * (1 - (1 - shape.tail) * x) + 0.5 * shape.base * x;
      const mean = 4 * x * (1 - x) * (shape.camber + shape.aftCamber * x * x);
      return [Number(x.toFixed(6)), Number((mean + side * half).toFixed(6))];
    });
  return { upper: surface(1), lower: surface(-1) };
}

/** In Selig's order: from the trailing edge over the top, and back underneath. */
export function airfoilPoints(shape: AirfoilShape): Point[] {
  const { upper, lower } = surfaces(shape);
  return [...upper.toReversed(), ...lower.slice(1)];
}

export function polarOutline(count: number, radius: (angle: number) => number): Point[] {
  return Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * k) / count;
    return [radius(angle) * Math.cos(angle), radius(angle) * Math.sin(angle)];
  });
}

/** Evenly spread, unlike `fc.double`, which favours tiny numbers. */
export function between(low: number, high: number): fc.Arbitrary<number> {
  return fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
}

export const randomAirfoil: fc.Arbitrary<AirfoilShape> = fc.record({
  thickness: between(0.03, 0.35),
  camber: between(-0.03, 0.14),
  aftCamber: between(-0.04, 0.08),
  tail: between(0.05, 1),
  base: fc.oneof(
    fc.constant(0),
    between(-4.5, -1.5).map((power) => 10 ** power),
  ),
  pointsPerSurface: fc.integer({ min: 8, max: 120 }),
});

/** A blob as a mouse draws it: whole pixels, and hollows. */
export const randomDrawing: fc.Arbitrary<Point[]> = fc
  .record({
    waves: fc.array(fc.tuple(between(0, 0.14), between(0, 6.28)), { minLength: 4, maxLength: 4 }),
    aspect: between(0.3, 1.6),
    count: fc.integer({ min: 20, max: 600 }),
  })
  .map(({ waves, aspect, count }) =>
    polarOutline(count, (angle) =>
      waves.reduce((radius, [size, phase], k) => radius + size * Math.cos((k + 2) * angle + phase), 1),
    ).map(([x, y]): Point => [Math.round(400 + 120 * x), Math.round(300 - 120 * aspect * y)]),
  );

export const randomSize: fc.Arbitrary<GridSize> = fc.record({
  around: fc.integer({ min: 64, max: 256 }),
  normal: fc.integer({ min: 24, max: 64 }),
  wallSpacing: between(-6, -1.7).map((power) => 10 ** power),
  farField: between(10, 500),
});

/** The greatest thickness across the chord, of a ring that starts at its tail and has its nose at the origin. */
export function thicknessOf(ring: Point[]): number {
  const [cosine, sine] = ring[0];
  const points = ring.map(([x, y]) => [x * cosine + y * sine, y * cosine - x * sine]);
  const depthAt = (station: number) => {
    const crossings = points.flatMap(([x, y], k) => {
      const [nextX, nextY] = points[(k + 1) % points.length];
      return x < station !== nextX < station ? [y + ((nextY - y) * (station - x)) / (nextX - x)] : [];
    });
    return Math.max(...crossings) - Math.min(...crossings);
  };
  return Math.max(...points.map(([x]) => depthAt(x)));
}
