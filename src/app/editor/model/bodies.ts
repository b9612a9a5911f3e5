// A case as a list of bodies, and the case that such a list stands for.

import { InputError } from '../../../base/errors.ts';
import { limits } from '../../../base/limits.ts';
import { defaultName } from '../../../case/scene/elements.ts';
import { placementOf } from '../../../case/scene/own-shape.ts';
import type { BodyInput, CaseInput } from '../../../case/schema.ts';
import { distance, type Point } from '../../../grid/polygon.ts';
import { boundsOf, fromScene, toScene, noseUpAbout } from '../../../grid/overset/placed-body.ts';
import { without, withScheme } from '../../../case/input/edit.ts';
import { Figure, tidy, wrapped, type NamedBody } from './figure.ts';
import { mergeCases } from '../../../case/input/merge.ts';
import { isMoving } from '../../../case/motion/rigid.ts';
import { shapeIn } from '../../../grid/shapes/bodies.ts';
import { toDigits } from '../../../base/to-digits.ts';

/** Whether the case is one `body` on a grid of its own, which is the quickest kind and the one with published values. */
export function isLone({ bodies, grid }: CaseInput): boolean {
  return bodies === undefined && grid?.file === undefined;
}

/** The bodies of a case, each with its name and its own moment centre. A grid file has none that can be edited. */
export function bodiesIn(input: CaseInput): NamedBody[] {
  const { body, bodies = [], motion, flow } = input;
  const listed = isLone(input) ? [{ ...body, ...(isMoving(motion) && { motion }) }] : bodies;
  return listed.map((one, at) => {
    const shared = flow?.momentCentre && fromScene(placementOf(one), flow.momentCentre);
    return { name: defaultName(at), ...(shared && { momentCentre: [tidy(shared[0]), tidy(shared[1])] }), ...one };
  });
}

/** The same flow past these bodies. */
export function withBodies(input: CaseInput, bodies: NamedBody[]): CaseInput {
  if (bodies.length === 0 && !input.domain) throw new InputError('The open stream needs a body. A box may be empty.');
  if (bodies.length > limits.bodies) throw new InputError(`A scene may have at most ${limits.bodies} bodies.`);
  const lone = bodies.length === 1 && !input.domain && standsAlone(bodies[0], input) ? bodies[0] : undefined;
  const moves = bodies.some(({ motion }) => isMoving(motion));
  // The sizes of one kind of grid mean something else to another.
  const keepsGrid = lone ? isLone(input) : Boolean(input.bodies?.length) && bodies.length > 0;
  const rest = without(
    moves && input.time?.scheme === 'steady' ? withScheme(input) : input,
    ...['body', 'bodies', 'motion', 'grid.wakeAngle', 'flow.momentCentre'],
    ...(keepsGrid ? [] : ['grid', 'flow.referenceArea']),
  );
  if (!lone) return { ...rest, bodies: bodies.map(withoutDefaults) };
  const { momentCentre, angle = 0 } = lone;
  const motion = moves ? lone.motion : undefined;
  const turned = angle !== 0 && { alpha: wrapped((rest.flow?.alpha ?? 0) + angle) };
  const flow = turned || momentCentre ? { ...rest.flow, ...turned, momentCentre } : rest.flow;
  // Merging drops the keys that are not set.
  return mergeCases({}, { ...rest, body: shapeIn(lone), flow, motion });
}

/** Whether the only body has been no more than turned, which an angle of attack can say. */
function standsAlone(body: NamedBody, input: CaseInput): boolean {
  const { size, at } = placementOf(body);
  // A plate among `bodies` has two sides, and as `body` only one.
  const changesSides = body.kind === 'plate' && !(isLone(input) && input.body?.kind === 'plate');
  if (size !== 1 || body.inPlace || body.name !== defaultName(0) || changesSides) return false;
  const unmoved = new Figure({ ...body, angle: 0, at: [0, 0] });
  return distance(at, [0, 0]) === 0 || distance(new Figure(body).centre, unmoved.centre) < 1e-5;
}

/** Drops the keys that have their default values, which keeps a link short. */
function withoutDefaults({ size, angle, at, motion, ...body }: NamedBody): BodyInput {
  return {
    ...body,
    ...(size !== undefined && size !== 1 && { size }),
    ...(angle && { angle }),
    ...(at?.some((value) => value !== 0) && { at }),
    ...(isMoving(motion) && { motion }),
  };
}

/** The first of `body1`, `body2` and so on that is free. */
export function freeName(taken: NamedBody[]): string {
  let position = taken.length;
  while (taken.some(({ name }) => name.replace(/-\d+$/, '') === defaultName(position))) position++;
  return defaultName(position);
}

/** How far a new body stands behind the last: this many of that one's heights, and at least this share of its own length. */
const wakeGap = { heights: 3, least: 0.8 };
/** If that place is taken or lies outside the box, the box is searched on a lattice with this many divisions each way. */
const trialPlaces = 12;

/** New bodies, moved together to a free place: behind the last of the others, or else wherever a box has most room. */
export function withRoom(added: NamedBody[], present: Figure[], input: CaseInput): NamedBody[] {
  const figures = added.map((body) => new Figure(body));
  const toWind = noseUpAbout([0, 0], input.flow?.alpha ?? 0);
  const inWind = (some: Figure[]) =>
    boundsOf(some.flatMap(({ placed }) => placed.wall.map((point) => toScene(toWind, point))));
  const own = inWind(figures);
  const [length, middle] = [own.x[1] - own.x[0], [own.x, own.y].map(([from, to]) => (from + to) / 2)];
  const grain = 10 ** Math.floor(Math.log10(length / 5));
  const centredOn = ([x, y]: Point) => {
    const shift = toScene({ ...toWind, angle: -toWind.angle }, [x - middle[0], y - middle[1]]);
    return figures.map((figure) => figure.movedBy(shift, grain));
  };
  const fits = (trial: Figure[]) => trial.every((figure) => !figure.faultAmong(present, input));

  const [last] = present.map((figure) => inWind([figure])).sort((a, b) => b.x[1] - a.x[1]);
  const gap = last && Math.max(wakeGap.heights * (last.y[1] - last.y[0]), wakeGap.least * length);
  const behind: Point[] = last ? [[last.x[1] + gap + length / 2, (last.y[0] + last.y[1]) / 2]] : [];
  const { x, y } = input.domain ?? {};
  const inBox = x && y ? placesInBox(x, y, present).map((place) => toScene(toWind, place)) : [];
  const place = [...behind, ...inBox].find((trial) => fits(centredOn(trial)));
  if (place) return centredOn(place).map(({ body }) => body);
  if (!input.domain && !last) return added;
  throw new InputError('There is no room for this body. Make the box larger, or move the others.');
}

/** Places to try in a box. Those with most room come first, and of those the ones farthest upstream. */
function placesInBox(x: Point, y: Point, present: Figure[]): Point[] {
  const along = ([from, to]: Point) =>
    Array.from({ length: trialPlaces - 1 }, (_, at) => from + ((to - from) * (at + 1)) / trialPlaces);
  const roomAt = (place: Point) =>
    Math.min(
      ...[x, y].flatMap((range, axis) => range.map((side) => Math.abs(side - place[axis]))),
      ...present.map(({ centre, radius }) => distance(centre, place) - radius),
    );
  const places = along(x).flatMap((first) => along(y).map((second): Point => [first, second]));
  return places.sort((a, b) => Math.round(1e6 * (roomAt(b) - roomAt(a))));
}

/** A new body is as large as the largest, up to L, and fills no more than a quarter of a box. */
export function sizeForNew(present: Figure[], { domain }: CaseInput): number {
  const largest = Math.max(...present.map(({ placed }) => placed.placement.size), 0) || 1;
  const sides = domain?.x && domain.y ? [domain.x, domain.y].map(([from, to]) => (to - from) / 4) : [];
  return toDigits(Math.min(largest, 1, ...sides), 2);
}
