import type { CaseInput } from '../schema.ts';

/** Whether Wakeline saved this case, with its defaults filled in. Nobody writes these three keys together by hand. */
export function isSaved({ flow, solver, output }: CaseInput): boolean {
  return Boolean(flow?.momentCentre && solver?.selectionInterval && output?.checkpointSeconds);
}
