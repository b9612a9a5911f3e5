import { awaitDevice } from '../../gpu/await-device.ts';
import { defaultField, type FieldName } from '../../render/fields.ts';
import { byId } from '../dom.ts';
import type { LiveRun } from '../model/live-run.ts';
import type { Tunnel } from '../model/tunnel.ts';
import { Camera } from './camera.ts';
import type { Point } from '../../grid/polygon.ts';
import { turnedAbout, type View } from '../../render/view.ts';
import type { Problem } from '../../case/problem.ts';
import { drawFirstPicture } from './first-picture.ts';

export interface Appearance {
  field: FieldName;
  contrast: number;
  smoke: boolean;
  grid: boolean;
  mean: boolean;
  /** Playback speed, over the usual. */
  speed: number;
}

/** A device that is emulated on the CPU pays for each pixel with the solver's time. */
const softwareLimits = { frameMs: 150, movingPixels: 4e5 };
/** Some browsers report finished work late, so a real GPU may run this many frames ahead. */
const mostFramesInFlight = 8;
/** A flow whose own view is this many times wider or narrower than the last one's is framed anew. */
const otherScale = 1.7;
const longestFrameSeconds = 0.5;

/** The canvas and its frame loop. A frame never waits for the solver: it shows what there is. */
export class Viewport {
  readonly canvas = byId<HTMLCanvasElement>('flow');
  readonly camera = new Camera();
  readonly appearance: Appearance = {
    field: 'vorticity',
    contrast: 1,
    smoke: false,
    grid: false,
    mean: false,
    speed: 1,
  };
  /** Each is called after a frame has been drawn. */
  readonly onFrame: (() => void)[] = [];
  /** A video needs every frame, and all of one size. */
  recording = false;
  private readonly context = this.canvas.getContext('webgpu')!;
  private device?: GPUDevice;
  private shown?: { run: LiveRun; key: string };
  /** How the run before was framed, unless it was of a different flow. */
  private before?: { pivot: Point; view: View; box: string };
  private lastFrame = 0;
  private inFlight = 0;

  constructor(private readonly tunnel: Tunnel) {
    new ResizeObserver(() => this.measure()).observe(this.canvas);
    tunnel.on('flow', () => (this.before = undefined));
    tunnel.on('run', () => this.follow(tunnel.run!));
    tunnel.onFirstProblem = (problem) => this.drawFirst(problem);
    requestAnimationFrame(this.frame);
  }

  /** Has the next frame drawn even if nothing seems to have changed. */
  invalidate(): void {
    this.shown = undefined;
  }

  /** Draws now, at the screen's full density. The canvas can be read until this task ends. */
  drawSharp(): void {
    if (this.tunnel.run) this.draw(this.tunnel.run, devicePixelRatio, 0);
    this.invalidate();
  }

  /** Frames a new flow, a new box or a flow of another scale. After any other edit the view stays, although the picture may be turned about another pivot. */
  private follow({ renderer, simulation }: LiveRun): void {
    const { before } = this;
    const { flow, domain } = simulation.case;
    const now = (this.before = {
      pivot: renderer.subject.pivot,
      view: renderer.defaultView,
      box: `${domain?.x} ${domain?.y}`,
    });
    const isAlike =
      before?.box === now.box && Math.abs(Math.log(now.view.width / before.view.width)) < Math.log(otherScale);
    if (!before || !isAlike) return this.camera.frame(now.view);
    const [x, y] = turnedAbout(now.pivot, before.pivot, -flow.alpha);
    this.camera.rehome(now.view, [x - before.pivot[0], y - before.pivot[1]]);
  }

  private async drawFirst(problem: Problem): Promise<void> {
    const { device, software } = this.tunnel.gpu;
    if (!software) return;
    await drawFirstPicture(device, problem, (renderer) => {
      const { camera } = this;
      camera.frame(renderer.defaultView);
      const pixelRatio = Math.min(devicePixelRatio, this.softwarePixelRatio);
      renderer.draw(this.target(device, pixelRatio), {
        field: defaultField(problem.case),
        view: camera.view,
        pixelRatio,
      });
    });
  }

  private get softwarePixelRatio(): number {
    const { width, height } = this.camera.size;
    return Math.sqrt(softwareLimits.movingPixels / (width * height));
  }

  private measure(): void {
    const { width, height, bottom } = this.canvas.getBoundingClientRect();
    const dock = byId('dock');
    const overlaps = getComputedStyle(dock).position === 'absolute';
    this.camera.size = { width: Math.max(width, 1), height: Math.max(height, 1) };
    this.camera.covered = overlaps ? { top: 60, bottom: bottom - dock.offsetTop } : { top: 0, bottom: 0 };
  }

  private readonly frame = (now: number): void => {
    requestAnimationFrame(this.frame);
    const { run, gpu, stepping, holds } = this.tunnel;
    if (!run || holds > 0 || this.inFlight >= (gpu.software ? 1 : mostFramesInFlight)) return;
    const { appearance, camera } = this;
    const moving = this.recording || (stepping && (!run.finished || appearance.smoke));
    const isLimited = gpu.software && moving;
    if (isLimited && now - this.lastFrame < softwareLimits.frameMs) return;
    const seconds = Math.min((now - this.lastFrame) / 1000, longestFrameSeconds);
    this.lastFrame = now;

    // A run that has reached its end plays out what it has.
    const plays = stepping || run.finished;
    const moved = plays && !run.steady ? run.playhead.advance(seconds, run.pace * appearance.speed) : 0;
    const drift = run.steady && stepping && appearance.smoke ? seconds * run.pace * appearance.speed : moved;
    run.nudge();

    const { width, height } = camera.size;
    const affordable = isLimited ? this.softwarePixelRatio : Infinity;
    const fitting = gpu.device.limits.maxTextureDimension2D / Math.max(width, height);
    const pixelRatio = Math.min(devicePixelRatio, affordable, fitting);
    const key = JSON.stringify([appearance, camera.view, camera.size, pixelRatio, run.revision]);
    if (drift === 0 && !this.recording && this.shown?.run === run && this.shown.key === key) return;
    this.shown = { run, key };
    this.draw(run, pixelRatio, drift);
    this.inFlight++;
    const done = () => this.inFlight--;
    awaitDevice(gpu.device, gpu.device.queue.onSubmittedWorkDone()).then(done, done);
    for (const listener of this.onFrame) listener();
  };

  private draw(run: LiveRun, pixelRatio: number, drift: number): void {
    const { camera, appearance } = this;
    const time = run.steady ? undefined : run.playhead.time;
    const moment = { time, mean: appearance.mean && !run.steady, smoke: appearance.smoke ? drift : undefined };
    run.renderer.draw(this.target(run.device, pixelRatio), { ...appearance, view: camera.view, pixelRatio }, moment);
  }

  /** The canvas's texture for this frame, on this device and at this density. */
  private target(device: GPUDevice, pixelRatio: number): GPUTexture {
    const { canvas, context, camera } = this;
    if (this.device !== device) {
      this.device = device;
      context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat() });
    }
    for (const side of ['width', 'height'] as const) {
      const pixels = Math.max(1, Math.round(camera.size[side] * pixelRatio));
      if (canvas[side] !== pixels) canvas[side] = pixels;
    }
    return context.getCurrentTexture();
  }
}
