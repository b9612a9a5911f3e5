import facesSource from '../../shaders/boundary/faces.wgsl?raw';
import type { Gpu } from '../gpu/gpu.ts';
import { inflowFormula, inflowSpeed, slidingSpeed } from '../grid/boundary-values.ts';
import type { Atlas } from '../grid/connectivity/atlas.ts';
import type { BoundaryFace, Halo } from '../grid/connectivity/halo.ts';
import { cellCentre, isOnBody } from '../grid/block.ts';
import { keyOf } from '../grid/connectivity/loops.ts';
import { distance, type Point } from '../grid/polygon.ts';
import { boundaryTraits, ghostCodes, isOpen, type ValueKey } from '../grid/boundary-kinds.ts';
import { constantsOf, tableSize } from './tables.ts';
import { toDigits } from '../base/to-digits.ts';

const layers = constantsOf(facesSource);

/** Each of a boundary's values, as its ghost is given it. A temperature of 0 means that no heat crosses the wall. */
const valueOf: Record<ValueKey, (face: BoundaryFace, halo: Halo, time: number) => number> = {
  speed: (face, halo, time) => (isOpen(face.boundary.kind) ? inflowSpeed(face, time) : slidingSpeed(halo, face)),
  pressure: ({ boundary }) => (boundary.pressure ?? 1) - 1,
  temperature: ({ boundary }) => boundary.temperature ?? 0,
};

/** The boundary faces of one level, as shaders/boundary/faces.wgsl reads them. */
export class BoundaryFaces {
  readonly texture: GPUTexture;
  /** The number of open faces, which come first in the table. */
  readonly openCount: number;
  /** Whether an inflow changes with time. */
  readonly varies: boolean;
  /** Says where and when an inflow's formula first had no finite value. */
  fault?: string;
  private readonly faces: BoundaryFace[];
  private readonly numbers: Map<string, number>;
  private readonly values: Float32Array;
  private time = 0;

  constructor(
    private readonly gpu: Gpu,
    private readonly atlas: Atlas,
    private readonly isViscous: boolean,
    pivots: Point[],
  ) {
    const all = atlas.halo.boundaryFaces();
    const open = all.filter(({ boundary }) => isOpen(boundary.kind));
    this.faces = [...open, ...all.filter(({ boundary }) => !isOpen(boundary.kind))];
    this.openCount = open.length;
    this.numbers = new Map(this.faces.map((face, number) => [keyOf(face), number]));
    this.varies = open.some(({ boundary }) => inflowFormula(boundary).uses.has('t'));

    const size = tableSize(all.length);
    const [layerCount, floats] = [Object.keys(layers).length, 4 * size[0] * size[1]];
    const texels = new Float32Array(layerCount * floats);
    this.values = texels.subarray(layers.VALUES * floats, (layers.VALUES + 1) * floats);
    this.faces.forEach((face, number) => {
      const { block, first, second, normal, centre, ends } = face;
      const slots = [first, second].map((cell) => atlas.slotOf(block, ...cell));
      texels.set(
        [...normal, centre[0] - pivots[block][0], centre[1] - pivots[block][1]],
        layers.PLACE * floats + 4 * number,
      );
      texels.set([...slots, this.extrapolationOf(face), this.conditionOf(face)], layers.STENCIL * floats + 4 * number);
      this.values.set([Number(isOnBody(face.boundary)), distance(...ends)], 4 * number + 2);
    });
    this.evaluate(all.length);
    this.texture = gpu.texture('boundary faces', [...size, layerCount], texels);
  }

  numberOf(face: BoundaryFace): number {
    return this.numbers.get(keyOf(face))!;
  }

  conditionOf({ boundary }: BoundaryFace): number {
    const { ghost, eulerGhost = ghost } = boundaryTraits[boundary.kind];
    return ghostCodes[(this.isViscous ? ghost : eulerGhost)!];
  }

  /** Gives the kernels that are recorded from now on the values of this time. */
  moveTo(time: number): void {
    if (!this.varies || time === this.time) return;
    this.time = time;
    this.evaluate(this.openCount);
    this.gpu.writeLayer(this.texture, layers.VALUES, this.values);
  }

  /** Works out the values of the first `count` faces at the present time. */
  private evaluate(count: number): void {
    this.faces.slice(0, count).forEach((face, number) => {
      const { keys = [] } = boundaryTraits[face.boundary.kind];
      const values = keys.map((key) => valueOf[key](face, this.atlas.halo, this.time));
      this.values.set(values, 4 * number);
      if (values.every(Number.isFinite)) return;
      const [x, y, t] = [...face.centre, this.time].map((value) => toDigits(value, 6));
      this.fault ??= `The speed of the inflow, ${face.boundary.speed}, is not finite at x = ${x}, y = ${y}, t = ${t}.`;
    });
  }

  /**
   * How far a trend is extrapolated: the ghost's distance from the first cell over the second cell's, and at most 1.
   */
  private extrapolationOf({ block, first, second, centre }: BoundaryFace): number {
    const [near, far] = [first, second].map((cell) => cellCentre(this.atlas.blocks[block], ...cell));
    const gap = distance(near, far);
    return gap > 0 ? Math.min(1, (2 * distance(near, centre)) / gap) : 0;
  }
}
