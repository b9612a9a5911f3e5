import type { Operator } from '../../flow/operator.ts';
import type { Conditions } from '../../gpu/link.ts';
import type { Extent, Resources } from '../../gpu/recorder.ts';

/** How many rows of 32 floats the buffer `arnoldi` of shaders/krylov/space.wgsl has, the spare ones included. */
const arnoldiRows = 72;

/** An orthonormal basis that grows by the Arnoldi process. Its inner products never leave the GPU. */
export class KrylovSpace {
  /** The vector that the methods act on. */
  readonly work: GPUBuffer;
  /** Basis vectors so far. */
  count = 0;
  /** One invocation for each entry of a vector. */
  readonly extent: Extent;
  private readonly length: number;
  private readonly shared: Resources;
  private readonly kernels;

  constructor(
    private readonly operator: Operator,
    dimension: number,
    /** Whether a vector has one more entry than a state, for the time. */
    private readonly timed = false,
  ) {
    const { gpu } = operator;
    this.length = operator.vectorBytes / 16 + Number(timed);
    const width = Math.ceil(Math.sqrt(this.length));
    this.extent = [width, width];
    this.work = gpu.buffer('Krylov work', 16 * this.length);
    gpu.fitMirrors(this.work);
    this.shared = {
      work: this.work,
      basis: gpu.texture('Krylov basis', [width, width, dimension + 1]),
      columns: gpu.buffer('column sums', 8 * width * (dimension + 1)),
      arnoldi: gpu.buffer('Krylov numbers', 4 * 32 * arnoldiRows),
    };
    this.kernels = {
      project: this.kernel('krylov/project'),
      gather: this.kernel('krylov/gather'),
      sum: this.kernel('krylov/sum'),
      append: this.kernel('krylov/append'),
    };
  }

  /** Makes a kernel that has the space's buffers already bound. */
  kernel(module: string, conditions?: Conditions): (extent: Extent, resources?: Resources) => void {
    const kernel = this.operator.kernel(module, { TIMED: this.timed, ...conditions }, this.shared);
    return (extent, resources) => {
      const space = { length: this.length, width: this.extent[0], count: this.count };
      kernel(extent, { space, ...resources });
    };
  }

  /** Drops the basis, and starts a new one from the work vector. */
  begin(): void {
    this.count = 0;
    this.project();
    this.append();
  }

  /** Adds the work vector, which is the matrix times the latest basis vector, and fills that column of the Hessenberg matrix. */
  extend(): void {
    // Classical Gram-Schmidt takes few dispatches, and is as good as the modified kind when done twice.
    for (const keep of [0, 1]) {
      this.project({ column: this.count - 1, keep });
      this.kernels.sum(this.extent, { summing: { keep: 1, removes: 1 } });
    }
    this.append();
  }

  /** Works out the work vector's inner products with the basis and with itself. */
  project(gathering = { column: -1, keep: 0 }): void {
    this.kernels.project(this.operator.extentOfLines(this.extent[0], this.count + 1));
    this.kernels.gather(this.operator.extentOfLines(this.count + 1), { gathering });
  }

  /** work = keep * work + the basis vectors, times the weights that a kernel has left for them. */
  addWeighted(keep: number): void {
    this.kernels.sum(this.extent, { summing: { keep, removes: 0 } });
  }

  private append(): void {
    this.kernels.append(this.extent);
    this.count++;
  }
}
