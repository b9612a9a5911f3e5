import type { Gpu, Kernel } from '../gpu/gpu.ts';
import type { Point } from '../grid/polygon.ts';
import { Draw, type Pen } from './draw.ts';
import type { FieldLayer } from './field-layer.ts';
import { bodyToClip, windToClip, type BodyPosition } from './projection.ts';
import type { Subject, View } from './view.ts';

const nozzles = 22;
/** The particles of each nozzle. */
const ringLength = 900;
const mapSize = { width: 1024, height: 512 };
/** The size of a particle, and of a vertex. */
const entryBytes = 16;
/**
 * The points of a streakline: its ring, closed, and an unseen one at each end. See shaders/render/smoke_ribbon.wgsl.
 */
const lineLength = ringLength + 3;
const mostSubsteps = 16;

interface Parts {
  advect: Kernel;
  join: Kernel;
  mapping: Draw;
  lines: Draw;
  map: GPUTexture;
  particles: GPUBuffer;
  vertices: GPUBuffer;
}

/**
 * Streaklines from a rake of nozzles ahead of the body. The velocity is first drawn onto a plain rectangle, so
 * particles need not be found in the grid, whatever its topology and motion.
 */
export class Smoke {
  private births = 0;

  private constructor(
    private readonly gpu: Gpu,
    private readonly cells: FieldLayer,
    private readonly subject: Subject,
    private readonly region: View,
    private readonly parts: Parts,
  ) {}

  /** Makes smoke that fills the part of the flow in `view`. */
  static async create(gpu: Gpu, cells: FieldLayer, format: GPUTextureFormat, subject: Subject, view: View) {
    const region = regionFor(subject, view);
    const particles = gpu.buffer('smoke', entryBytes * nozzles * ringLength);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.VERTEX;
    const vertices = gpu.buffer('streaklines', 2 * entryBytes * nozzles * lineLength, usage);
    const map = gpu.ownTexture({
      label: 'velocity map',
      size: mapSize,
      format: 'rgba16float',
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.STORAGE_BINDING,
      textureBindingViewDimension: '2d-array',
    });
    const [[advect, join], mapping, lines] = await Promise.all([
      gpu.build(() => [gpu.kernel('render/smoke_advect'), gpu.kernel('render/smoke_ribbon')]),
      cells.createDraw('rgba16float', { VELOCITY: true }),
      Draw.create(gpu, { module: 'render/smoke', format, attributes: { floats: 4, count: 1 }, translucent: true }),
    ]);
    return new Smoke(gpu, cells, subject, region, { advect, join, mapping, lines, map, particles, vertices });
  }

  /** Moves the smoke on, through the instant that the cells show. */
  advance(wanted: number, position: BodyPosition): void {
    const { gpu, region, subject } = this;
    const { advect, join, mapping, map, particles, vertices } = this.parts;
    const interval = birthInterval(region) * (subject.box?.isSealed ? 4 : 1);
    const duration = Math.min(wanted, (interval * ringLength) / 4);
    const pass = gpu.recorder.commands().beginRenderPass({
      colorAttachments: [{ view: map.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    const toClip = bodyToClip(windToClip(region, mapSize), subject.pivot, position);
    this.cells.draw(pass, mapping, { toClip, size: mapSize });
    pass.end();

    this.births = (this.births + duration / interval) % ringLength;
    const left = region.centre[0] - region.width / 2;
    const drift = {
      corner: [left, region.centre[1] + region.height / 2],
      size: [region.width, region.height],
      ...rakeOf(subject, region),
      nozzles,
      ringLength,
      births: this.births,
      interval,
      duration,
      substeps: Math.min(Math.ceil(duration / (2 * interval)), mostSubsteps),
    };
    advect([ringLength, nozzles], { drift, velocities: map, particles });
    join([lineLength, nozzles], { ribbon: { ringLength, gap: interval }, particles, vertices });
  }

  draw(pass: GPURenderPassEncoder, pen: Pen): void {
    const { lines, vertices } = this.parts;
    lines.begin(pass, pen);
    pass.setVertexBuffer(0, vertices);
    pass.draw(vertices.size / entryBytes);
  }
}

/** What the map of velocities covers. A box fills it, however unequal its sides. */
function regionFor({ box }: Subject, view: View): View {
  if (box) return { ...view, stretch: view.width / (2 * view.height) };
  const width = 1.4 * view.width;
  const centre: Point = [view.centre[0] + 0.15 * view.width, view.centre[1]];
  return { ...view, centre, width, height: width / (2 * (view.stretch ?? 1)) };
}

/** Places the nozzles: ahead of a body, across the left end of a duct, or across the middle of a sealed box. */
function rakeOf({ centre: [x, y], size, closed, bluff, box, span }: Subject, region: View) {
  const upstream = region.centre[0] - 0.45 * region.width;
  if (box) {
    const nozzleGap = box.height / nozzles;
    return { nozzleGap, firstNozzle: [box.isSealed ? x : upstream, y - (box.height - nozzleGap) / 2] };
  }
  const rake = closed ? size * (bluff ? 3 : 1.1) + Math.max((span?.height ?? 0) - size, 0) : 0.3 * region.height;
  const nozzleGap = rake / (nozzles - 1);
  return { nozzleGap, firstNozzle: [upstream, y + (closed ? -rake : nozzleGap) / 2] };
}

/**
 * The time between two particles. Each then lives long enough to cross the region at a little less than the stream's
 * speed.
 */
function birthInterval(region: View): number {
  return (1.15 * region.width) / ringLength;
}
