import { DeviceError } from '../base/errors.ts';
import { actsAsGpu, isLlvmpipe } from './device.ts';
import { Faults } from './faults.ts';
import type { Conditions } from './link.ts';
import { mirrorSizes } from './mirrors.ts';
import { compilePipeline, type Pipeline } from './pipeline.ts';
import { awaitDevice } from './await-device.ts';
import { Recorder, type Extent, type Resources } from './recorder.ts';
import { UniformArena } from './uniforms.ts';

/** Records one dispatch. Usable once `Gpu.build` has resolved. */
export type Kernel = (extent: Extent, resources: Resources) => void;

/** Whether one invocation walks a whole grid line, as suits a CPU, or a workgroup shares it, as suits a GPU. */
export type LinePath = 'serial' | 'parallel';

/** A value that the GPU is still working out. It may be called once the next `Gpu.read` has resolved. */
export type Pending<Value> = () => Value;

/** Memory that is freed together. */
export interface MemoryScope {
  /** Leaves all later allocations out of the scope. */
  close(): void;
  /** Frees the scope's memory, except for a buffer that is still needed. */
  free(kept?: GPUBuffer): void;
}

/** One user's share of a device: its memory, its kernels and its commands. It knows nothing of flow. */
export class Gpu {
  readbacks = 0;
  readonly recorder: Recorder;
  /** Kernels write their few numbers for the host here, in room taken by `reserve`. */
  readonly report: GPUBuffer;
  private readonly owned = new Map<GPUBuffer | GPUTexture, number>();
  private readonly compiling: Promise<unknown>[] = [];
  private readonly faults: Faults;
  private readonly spareStaging: GPUBuffer[] = [];
  /** The next report: how much of it is taken, and its values once they have been read. */
  private nextReport: { floats: number; values?: Float32Array } = { floats: 0 };

  constructor(
    readonly device: GPUDevice,
    readonly lines: LinePath = 'serial',
    reportFloats = 4096,
  ) {
    this.faults = new Faults(device);
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.recorder = new Recorder(device, this.buffer('uniforms', UniformArena.bytes, usage));
    this.report = this.buffer('report', 4 * reportFloats);
  }

  /** Memory held on the device. */
  get bytes(): number {
    return [...this.owned.values()].reduce((sum, bytes) => sum + bytes, 0);
  }

  /** Runs `build`, which allocates memory and asks for kernels, and waits until all of that is usable. */
  async build<Built>(build: () => Built): Promise<Built> {
    // Validation errors are caught too: a failed allocation makes each use of it invalid, and other flows on the device
    // would otherwise get those errors.
    const scopes = ['out-of-memory', 'validation'] as const;
    for (const scope of scopes) this.device.pushErrorScope(scope);
    let built: Built;
    let errors: Promise<GPUError | null>[];
    try {
      built = build();
    } finally {
      errors = scopes.map(() => this.device.popErrorScope().catch(() => null));
    }
    await Promise.all(this.compiling.splice(0));
    const [invalid, outOfMemory] = await Promise.all(errors);
    if (outOfMemory) throw new DeviceError('The GPU ran out of memory. Use a smaller grid.');
    if (invalid) throw new DeviceError(`The GPU failed: ${invalid.message}`);
    return built;
  }

  /** A buffer of this many bytes, or with these contents. By default it is for storage. */
  buffer(label: string, contents: number | ArrayBufferView, usage?: GPUBufferUsageFlags): GPUBuffer {
    const size = typeof contents === 'number' ? contents : contents.byteLength;
    const limit = Math.min(this.device.limits.maxStorageBufferBindingSize, this.device.limits.maxBufferSize);
    if (size > limit) throw new DeviceError(`The grid needs a buffer of ${size} bytes; this device allows ${limit}.`);
    usage ??= GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ label, size: Math.max(size, 16), usage });
    if (typeof contents !== 'number') this.write(buffer, contents);
    this.owned.set(buffer, size);
    return buffer;
  }

  /**
   * Layers of one or four floats a texel. Data that is read far more often than written lives in textures: they are local
   * along both grid directions, escape the size limit of a buffer binding, and load several times faster on llvmpipe.
   */
  texture(
    label: string,
    size: [width: number, height: number, layers: number],
    texels?: Float32Array,
    floats: 1 | 4 = 4,
  ): GPUTexture {
    const limit = this.device.limits.maxTextureDimension2D;
    if (Math.max(...size) > limit) {
      throw new DeviceError(`The grid needs a texture ${Math.max(...size)} long; this device allows ${limit}.`);
    }
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const format = floats === 4 ? 'rgba32float' : 'r32float';
    const texture = this.device.createTexture({ label, size, format, usage, textureBindingViewDimension: '2d-array' });
    const layout = { bytesPerRow: 4 * floats * size[0], rowsPerImage: size[1] };
    if (texels) this.device.queue.writeTexture({ texture }, texels as Float32Array<ArrayBuffer>, layout, size);
    this.owned.set(texture, 4 * floats * size[0] * size[1] * size[2]);
    return texture;
  }

  /** Any other texture, freed with the rest. It is not counted in `bytes`. */
  ownTexture(descriptor: GPUTextureDescriptor): GPUTexture {
    const texture = this.device.createTexture(descriptor);
    this.owned.set(texture, 0);
    return texture;
  }

  /** On llvmpipe, has later kernels read vectors of up to this size from textures. See mirrors.ts. */
  allowMirrors(vectorBytes: number): void {
    if (isLlvmpipe(this.device) && !actsAsGpu(this.device))
      this.recorder.mirrors = mirrorSizes(vectorBytes).map((size) => this.texture('mirror', size));
  }

  /** Makes the mirrors long enough for a vector that is longer than `allowMirrors` was told. */
  fitMirrors(vector: GPUBuffer): void {
    const [size] = mirrorSizes(vector.size);
    this.recorder.mirrors = this.recorder.mirrors.map((mirror) => {
      if (mirror.height >= size[1]) return mirror;
      this.free((resource) => resource === mirror);
      return this.texture('mirror', size);
    });
  }

  /** Starts to compile a module of shaders/, which binds from `shared` what a call does not give. Call it inside `build`. */
  kernel(module: string, conditions: Conditions = {}, shared?: Resources): Kernel {
    let pipeline: Pipeline;
    const compiling = compilePipeline(this.device, module, conditions, this.recorder.mirrors.length);
    this.compiling.push(compiling.then((compiled) => (pipeline = compiled)));
    return (extent, resources) => this.recorder.dispatch(pipeline, extent, resources, shared);
  }

  /** Writes to a buffer, after submitting the commands recorded so far, which must still see the old contents. */
  write(buffer: GPUBuffer, data: ArrayBufferView, byteOffset = 0): void {
    this.recorder?.submit();
    this.device.queue.writeBuffer(buffer, byteOffset, data as ArrayBufferView<ArrayBuffer>);
  }

  /** Replaces one layer of a texture of four floats a texel, for the commands that are recorded from now on. */
  writeLayer(texture: GPUTexture, layer: number, texels: Float32Array): void {
    const { width, height } = texture;
    this.recorder.submit();
    const data = texels as Float32Array<ArrayBuffer>;
    this.device.queue.writeTexture({ texture, origin: [0, 0, layer] }, data, { bytesPerRow: 16 * width }, [
      width,
      height,
    ]);
  }

  copy(to: GPUBuffer, from: GPUBuffer): void {
    this.recorder.commands().copyBufferToBuffer(from, 0, to, 0, from.size);
  }

  clear(buffer: GPUBuffer): void {
    this.recorder.commands().clearBuffer(buffer);
  }

  /** Takes room for some floats in `report`. The offset is in floats, and a multiple of four. */
  reserve(floats: number): { offset: number; values: Pending<Float32Array> } {
    const { nextReport } = this;
    const offset = nextReport.floats;
    nextReport.floats += 4 * Math.ceil(floats / 4);
    if (4 * nextReport.floats > this.report.size) throw new Error('The report is full.');
    return { offset, values: () => nextReport.values!.subarray(offset, offset + floats) };
  }

  /** Submits what is recorded and fetches the report. */
  async read(): Promise<void> {
    const { nextReport } = this;
    this.nextReport = { floats: 0 };
    nextReport.values = await this.download(this.report, Math.max(nextReport.floats, 4));
  }

  /** As `read`, for a report that may never be awaited. A failure is raised only if it is awaited. */
  readLater(): Promise<void> {
    const reading = this.read();
    reading.catch(() => undefined);
    return reading;
  }

  /** Submits what is recorded and fetches the first floats of a buffer. */
  async download(buffer: GPUBuffer, floats = buffer.size / 4): Promise<Float32Array> {
    const size = 4 * floats;
    const spare = this.spareStaging.findIndex((candidate) => candidate.size >= size);
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = spare >= 0 ? this.spareStaging.splice(spare, 1)[0] : this.buffer('staging', buffer.size, usage);
    this.recorder.commands().copyBufferToBuffer(buffer, 0, staging, 0, size);
    this.recorder.submit();
    this.readbacks++;
    await awaitDevice(this.device, staging.mapAsync(GPUMapMode.READ, 0, size)).catch((error: Error) => {
      throw new DeviceError(this.faults.message ?? `The GPU device was lost: ${error.message}`);
    });
    const values = new Float32Array(staging.getMappedRange(0, size).slice(0));
    staging.unmap();
    if (staging.size > this.report.size) this.free((resource) => resource === staging);
    else this.spareStaging.push(staging);
    if (this.faults.message) throw new DeviceError(this.faults.message);
    return values;
  }

  /** Starts a scope, which holds what is allocated from now on, except the staging buffers of readbacks. */
  memoryScope(): MemoryScope {
    const earlier = new Set(this.owned.keys());
    let held: Set<GPUBuffer | GPUTexture> | undefined;
    const close = () =>
      (held ??= new Set([...this.owned.keys()].filter((one) => !earlier.has(one) && one.label !== 'staging')));
    const free = (kept?: GPUBuffer) => {
      this.recorder.submit();
      this.free((resource) => close().has(resource) && resource !== kept);
    };
    return { close, free };
  }

  dispose(): void {
    this.faults.stopWatching();
    this.free(() => true);
  }

  private free(isUnwanted: (resource: GPUBuffer | GPUTexture) => boolean): void {
    for (const resource of [...this.owned.keys()].filter(isUnwanted)) {
      resource.destroy();
      this.owned.delete(resource);
    }
  }
}
