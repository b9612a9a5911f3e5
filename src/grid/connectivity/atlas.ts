import { cellCountOf, isPlain } from '../blocks.ts';
import type { Block } from '../block.ts';
import { Halo, type CellIndex } from './halo.ts';
import { packBlocks } from './packing.ts';

/**
 * All the blocks of one level in one rectangle of cells, with room for their halos, so that one dispatch covers them all.
 * A vector has a slot for every cell of the rectangle. Those that belong to no block stay zero.
 */
export class Atlas {
  readonly halo: Halo;
  readonly isPlain: boolean;
  readonly size: CellIndex;
  readonly slots: number;
  /** The real cells. */
  readonly cells: number;
  private readonly corners: CellIndex[];

  constructor(readonly blocks: Block[]) {
    this.halo = new Halo(blocks);
    this.isPlain = isPlain(blocks);
    ({ corners: this.corners, size: this.size } = packBlocks(blocks));
    this.slots = this.size[0] * this.size[1];
    this.cells = cellCountOf(blocks);
  }

  /** Where a block's cell lies in the rectangle. */
  place(block: number, [i, j]: CellIndex): CellIndex {
    return [this.corners[block][0] + i, this.corners[block][1] + j];
  }

  slotOf(block: number, i: number, j: number): number {
    return this.corners[block][0] + i + (this.corners[block][1] + j) * this.size[0];
  }

  /** The reverse of `slotOf`, for the slot of a real cell. */
  cellIn(slot: number): { block: number; cell: CellIndex } {
    const cellOf = ([left, bottom]: CellIndex): CellIndex => [
      (slot % this.size[0]) - left,
      Math.floor(slot / this.size[0]) - bottom,
    ];
    const block = this.corners.findIndex((corner, at) => {
      const [i, j] = cellOf(corner);
      return i >= 0 && j >= 0 && i < this.blocks[at].ni && j < this.blocks[at].nj;
    });
    return { block, cell: cellOf(this.corners[block]) };
  }

  /** Turns values for each slot into values for each real cell, block after block. Checkpoints keep them so. */
  gathered(values: Float32Array, floatsPerCell: number): Float32Array {
    return this.reordered(values, floatsPerCell, true);
  }

  /** The reverse of `gathered`. */
  scattered(values: Float32Array, floatsPerCell: number): Float32Array {
    return this.reordered(values, floatsPerCell, false);
  }

  /**
   * Converts between the two orders. `values` may hold several fields one after another, and then a few entries that
   * belong to no cell.
   */
  private reordered(values: Float32Array, floats: number, gathers: boolean): Float32Array {
    if (this.blocks.length === 1) return values;
    const [given, wanted] = gathers ? [this.slots, this.cells] : [this.cells, this.slots];
    const fields = Math.floor(values.length / (floats * given));
    const result = new Float32Array(values.length + fields * floats * (wanted - given));
    result.set(values.subarray(fields * floats * given), fields * floats * wanted);
    for (let field = 0, cell = 0; field < fields; field++) {
      this.blocks.forEach(({ ni, nj }, block) => {
        for (let j = 0; j < nj; j++, cell += ni) {
          const slot = field * this.slots + this.slotOf(block, 0, j);
          const [from, to] = gathers ? [slot, cell] : [cell, slot];
          result.set(values.subarray(floats * from, floats * (from + ni)), floats * to);
        }
      });
    }
    return result;
  }
}
