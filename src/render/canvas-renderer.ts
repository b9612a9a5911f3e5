import { DeviceError } from '../base/errors.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { Scene, type Look } from './scene.ts';

const format = 'rgba8unorm';

/** Draws a simulation onto a canvas, with no readback. It is freed with the simulation. */
export class CanvasRenderer {
  private constructor(
    private readonly scene: Scene,
    private readonly context: GPUCanvasContext,
  ) {}

  static async create(simulation: Simulation, canvas: HTMLCanvasElement | OffscreenCanvas): Promise<CanvasRenderer> {
    const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!context) throw new DeviceError('The canvas gave no WebGPU context. It may already have one of another kind.');
    context.configure({ device: simulation.engine.rig.operator.gpu.device, format });
    const scene = await Scene.create(simulation, format);
    await scene.prepare({ grid: true });
    return new CanvasRenderer(scene, context);
  }

  /** Shows the present flow. Call it between steps. */
  draw(look: Look = {}): void {
    this.scene.keyframes.capture();
    this.scene.draw(this.context.getCurrentTexture(), look);
  }
}
