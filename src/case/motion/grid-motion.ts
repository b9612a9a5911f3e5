import { isPlain } from '../../grid/blocks.ts';
import { Halo } from '../../grid/connectivity/halo.ts';
import { boundaryLoops, endsInLoopOrder } from '../../grid/connectivity/loops.ts';
import { isOnBody, wallOf, type Block } from '../../grid/block.ts';
import { isCircleAbout } from '../../grid/polygon.ts';
import type { Case } from '../schema.ts';
import { forcingOf } from './forcing.ts';
import { motionTypeOf } from './kinds/table.ts';
import { freeFreedoms } from './rigid.ts';

/**
 * Whether the motion moves the grid. A spinning circle needs no moving grid, since its wall can slide. But a circle
 * given as points does turn a plain grid that has no `wake`, because checkpoints of such runs hold a flow on a turned
 * grid.
 */
export function movesWholeGrid({ motion, body, grid: size }: Case, blocks: Block[]): boolean {
  if (motionTypeOf(motion).isGeneral) return Boolean(forcingOf(motion)) || freeFreedoms(motion).length > 0;
  if (motion.kind !== 'rotate') return motion.kind !== 'none';
  if (body?.kind === 'cylinder') return motion.pivot.some((coordinate) => coordinate !== 0);
  if (!isPlain(blocks)) {
    const bodies = boundaryLoops(new Halo(blocks)).filter((loop) => loop.some(({ boundary }) => isOnBody(boundary)));
    return !bodies.every((loop) =>
      isCircleAbout(
        loop.map((face) => endsInLoopOrder(face)[0]),
        motion.pivot,
      ),
    );
  }
  return !size.wake || !isCircleAbout(wallOf(blocks[0]), motion.pivot);
}
