import { toScene } from '../../grid/overset/placed-body.ts';
import { distance } from '../../grid/polygon.ts';
import type { BodyInput, CaseInput } from '../schema.ts';

/** Whether Wakeline saved this case, with its defaults filled in. Nobody writes these three keys together by hand. */
export function isSaved({ flow, solver, output }: CaseInput): boolean {
  return Boolean(flow?.momentCentre && solver?.selectionInterval && output?.checkpointSeconds);
}

/**
 * Whether `flow.momentCentre` is only the default of a saved scene, which is its first body's centre. One that a user
 * gave is shared by all the bodies.
 */
export function hasDefaultSceneCentre(input: CaseInput): boolean {
  const isAtCentre = ({ momentCentre, size = 1, angle = 0, at = [0, 0] }: BodyInput) =>
    momentCentre && distance(toScene({ size, angle, at }, momentCentre), input.flow!.momentCentre!) < 1e-6;
  return isSaved(input) && input.bodies?.filter(isAtCentre).length === 1;
}
