import { FieldSettling } from '../analysis/signals/field-settling.ts';
import type { Sample } from '../base/results.ts';
import { inflowTiming } from '../case/defaults/inflow-timing.ts';
import type { Case } from '../case/schema.ts';
import { shapeOf } from '../case/defaults/shape.ts';
import type { Block } from '../grid/block.ts';

/** Says when an unsteady flow with no body has settled: its field holds still, and no inflow has a change to come. */
export class FieldWatch {
  private readonly settling: FieldSettling;
  private readonly lastChange: number;
  private time = 0;

  constructor({ case: setup, blocks }: { case: Case; blocks: Block[] }) {
    this.settling = new FieldSettling(2 * shapeOf(blocks, undefined).size);
    this.lastChange = inflowTiming(blocks, setup.time.maxDuration).lastChange;
  }

  add({ time, fieldRate }: Sample): void {
    this.time = time;
    if (fieldRate !== undefined) this.settling.add(time, fieldRate);
  }

  get settled(): boolean {
    return this.time >= this.lastChange && this.settling.settled;
  }
}
