import type { Operator } from '../flow/operator.ts';
import type { Kernel } from '../gpu/gpu.ts';
import type { Extent } from '../gpu/recorder.ts';
import type { Drawable } from './drawable.ts';
import type { BodyPosition } from './projection.ts';
import type { BodyFrame } from '../flow/bodies/frame.ts';
import { degree } from '../grid/polygon.ts';
import { lagrangeWeights } from '../base/lagrange.ts';

interface Positions extends BodyPosition {
  /** For each block of an overset grid that moves: its turn counter-clockwise, and its pivot from that of the whole grid. */
  blocks: number[];
}

interface Keyframe extends Positions {
  time: number;
  buffer: GPUBuffer;
}

/** Four keyframes and their weights, and where that puts the body. */
export interface Instant extends Positions {
  buffers: GPUBuffer[];
  weights: number[];
}

/** The keyframes that a cubic passes through. */
const stencil = 4;
/** The picture follows a body that has moved farther than this, in reference lengths. */
const followedBeyond = 2;

/** The latest steps of a flow, kept on the GPU. A cubic through them gives the flow at any time between. */
export class Keyframes {
  readonly extent: Extent;
  /** The time that the running mean covers. */
  meanSpan = 0;
  private readonly operator: Operator;
  private readonly kernels: Record<'capture' | 'accumulate', Kernel>;
  private readonly kept: Keyframe[] = [];
  private readonly spare: GPUBuffer[] = [];
  private mean?: GPUBuffer;

  /** Call it inside `Gpu.build`. */
  constructor(
    private readonly simulation: Drawable,
    private readonly capacity: number,
  ) {
    const operator = (this.operator = simulation.engine.parts.operator);
    this.extent = operator.extended;
    this.kernels = { capture: operator.kernel('render/capture'), accumulate: operator.kernel('render/accumulate') };
  }

  get times(): number[] {
    return this.kept.map(({ time }) => time);
  }

  /** Keeps the simulation's present state. Call it between steps. */
  capture(): void {
    const { simulation, operator, kept } = this;
    const { time, pose, frames } = simulation;
    const [before, last] = [kept.at(-2), kept.at(-1)];
    // Older keyframes are dropped when the step changes sharply, because a cubic through very unequal steps swings
    // wildly.
    const ratio = before && last ? (time - last.time) / (last.time - before.time) : 1;
    if (last && time <= last.time) this.release(kept.splice(-1));
    else if (ratio < 0.3 || ratio > 3) this.release(kept.splice(0, kept.length - 1));
    if (kept.length === this.capacity) this.release(kept.splice(0, 1));

    const buffer = this.spare.pop() ?? this.allocate('keyframe');
    operator.prepare(simulation.engine.march.state, pose);
    this.kernels.capture(this.extent, { pose, keyframe: buffer });
    const [{ displacement: whole, origin }] = frames;
    // The picture follows a body that would leave it.
    const within = (length: number) => Math.min(Math.max(length, -followedBeyond), followedBeyond);
    const position = {
      angle: -(whole.angle + simulation.case.flow.alpha) * degree,
      across: within(whole.y),
      downstream: within(whole.x),
    };
    const placeOf = (frame: BodyFrame) => [
      -frame.displacement.angle * degree,
      frame.origin[0] - origin[0],
      frame.origin[1] - origin[1],
    ];
    kept.push({
      time,
      buffer,
      ...position,
      blocks: operator.physics.isScene && operator.physics.isPosed ? frames.flatMap(placeOf) : [],
    });
    if (this.mean && last && time > last.time) this.extendMean(this.mean, buffer, time - last.time);
    operator.gpu.recorder.submit();
  }

  /** Averages every step from now on. */
  restartMean(): void {
    this.mean ??= this.allocate('mean keyframe');
    this.meanSpan = 0;
  }

  /** The instant at a time, by Lagrange interpolation. A time outside the keyframes gives the nearest one. */
  at(wanted: number): Instant {
    const { kept } = this;
    const time = Math.min(Math.max(wanted, kept[0].time), kept[kept.length - 1].time);
    const next = kept.findIndex((keyframe) => keyframe.time >= time);
    const first = Math.max(0, Math.min(next - stencil / 2, kept.length - stencil));
    const used = kept.slice(first, first + stencil);
    const weights = lagrangeWeights(
      used.map((keyframe) => keyframe.time),
      time,
    );
    const blend = (part: keyof BodyPosition) =>
      used.reduce((sum, keyframe, at) => sum + weights[at] * keyframe[part], 0);
    return {
      buffers: Array.from({ length: stencil }, (_, at) => (used[at] ?? used[0]).buffer),
      weights: Array.from({ length: stencil }, (_, at) => weights[at] ?? 0),
      angle: blend('angle'),
      across: blend('across'),
      downstream: blend('downstream'),
      blocks: used[0].blocks.map((_, part) =>
        used.reduce((sum, keyframe, at) => sum + weights[at] * keyframe.blocks[part], 0),
      ),
    };
  }

  /** The mean, cell by cell, where the body is at the given instant. Until it covers a step, the instant itself. */
  averaged(instant: Instant): Instant {
    const { mean } = this;
    if (!mean || this.meanSpan === 0) return instant;
    return { ...instant, buffers: instant.buffers.map(() => mean), weights: [1, 0, 0, 0] };
  }

  private extendMean(mean: GPUBuffer, keyframe: GPUBuffer, duration: number): void {
    this.meanSpan += duration;
    this.kernels.accumulate(this.extent, { keyframe, mean, mixing: { weight: duration / this.meanSpan } });
  }

  private allocate(label: string): GPUBuffer {
    return this.operator.gpu.buffer(label, 32 * this.extent[0] * this.extent[1]!);
  }

  private release(keyframes: Keyframe[]): void {
    this.spare.push(...keyframes.map(({ buffer }) => buffer));
  }
}
