// Puts a scene in a box, or takes it out.

import type { CaseInput } from '../../../case/schema.ts';
import { placementOf } from '../../../case/scene/own-shape.ts';
import { boundsOf, composed, noseUpAbout } from '../../../grid/overset/placed-body.ts';
import { without } from '../../../case/input/edit.ts';
import { bodiesIn, withBodies } from './bodies.ts';
import { Figure, tidy, wrapped, type NamedBody } from './figure.ts';

/** The distances from the bodies to the sides of a new box, in sizes of the largest. */
const margins = { ahead: 5.5, behind: 14.5, beside: 3.5 };

/** A wind tunnel round the bodies. Its stream runs along x, so they take over the angle of attack. */
export function inBox(input: CaseInput): CaseInput {
  const bodies = turnedToStream(input);
  const figures = bodies.map((body) => new Figure(body));
  const { x, y } = boundsOf(figures.flatMap(({ placed }) => placed.wall));
  const size = Math.max(...figures.map(({ placed }) => placed.placement.size));
  const grain = 10 ** Math.floor(Math.log10(size)) / 2;
  const side = (place: number, margin: number) => tidy(grain * Math.round((place + margin * size) / grain));
  const domain: CaseInput['domain'] = {
    x: [side(x[0], -margins.ahead), side(x[1], margins.behind)],
    y: [side(y[0], -margins.beside), side(y[1], margins.beside)],
    ...{ left: 'inflow', right: 'outflow', bottom: 'slip', top: 'slip' },
  };
  return withBodies({ ...without(input, 'flow.alpha', 'grid'), domain }, bodies);
}

export function inOpenStream(input: CaseInput): CaseInput {
  return withBodies(without(input, 'domain', 'grid'), bodiesIn(input));
}

/** The bodies as they stand in the picture, for a stream along x. */
export function turnedToStream(input: CaseInput): NamedBody[] {
  const [bodies, alpha] = [bodiesIn(input), input.flow?.alpha ?? 0];
  if (alpha === 0 || bodies.length === 0) return bodies;
  const turn = noseUpAbout(new Figure(bodies[0]).centre, alpha);
  return bodies.map((body) => {
    const { angle, at } = composed(turn, placementOf(body));
    return { ...body, angle: wrapped(angle), at: [tidy(at[0]), tidy(at[1])] };
  });
}
