// A case's `bodies`: their files, their defaults and their places.

import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import { readElements } from '../../formats/airfoil/airfoil.ts';
import type { Point } from '../../grid/polygon.ts';
import { composed, fromScene, PlacedBody } from '../../grid/overset/placed-body.ts';
import { bodyTypes } from '../../grid/shapes/bodies.ts';
import { bodiesOfElements, chordOfElements, defaultName, elementName } from './elements.ts';
import { checkGaps, placedAtStart } from './gaps.ts';
import type { ReadFile } from '../grids/grid-file.ts';
import { filledMotion } from '../motion/fill-motion.ts';
import { ownShapeOf, placementOf } from './own-shape.ts';
import type { BodyInput, CaseInput, SceneBody } from '../schema.ts';
import { hasDefaultSceneCentre } from '../input/is-saved.ts';
import { toDigits } from '../../base/to-digits.ts';

export interface Scene {
  /** With every default filled in. */
  bodies: SceneBody[];
  placed: PlacedBody[];
  warnings: string[];
}

/** An entry of `bodies`, with the points of its file if it has one. */
type Entry = BodyInput & { key: string; name: string; read?: Point[] };

async function entriesOf(
  given: Entry[],
  shared: Point | undefined,
  readFile: ReadFile,
  warnings: string[],
): Promise<Entry[]> {
  const entries: Entry[] = [];
  const warn = (warning: string) => warnings.push(warning);
  for (const { key, ...entry } of given) {
    const { file, ...body } = entry;
    const elements = file === undefined ? [] : readElements(await readFile(file, limits.airfoilFileBytes), file, warn);
    if (elements.length < 2) {
      entries.push({ ...entry, key, read: elements[0] });
      continue;
    }
    const chord = chordOfElements(elements, entry.inPlace);
    if (chord !== 1) warnings.push(`${file}: its elements span ${toDigits(chord, 3)}, so they were scaled to span 1.`);
    const centre = shared && { momentCentre: entry.momentCentre };
    entries.push(...bodiesOfElements({ ...body, ...centre }, elements).map((element) => ({ ...element, key })));
  }
  return entries;
}

function placedBody(
  { key, read, motion, ...entry }: Entry,
  sharedCentre?: Point,
): { body: SceneBody; placed: PlacedBody; warnings: string[] } {
  const { name, kind = 'cylinder' } = entry;
  const shape = { ...bodyTypes[kind].defaults, ...entry, kind };
  const own = ownShapeOf({ ...shape, points: read ?? entry.points }, key, name);
  const placement = placementOf(entry);
  const centre = sharedCentre ? fromScene(placement, sharedCentre) : own.centre;
  const { momentCentre = centre.map((value) => Number(value.toFixed(9)) + 0) as Point } = entry;
  return {
    body: { ...shape, name, ...placement, momentCentre, ...(motion && { motion: filledMotion(motion, momentCentre) }) },
    placed: new PlacedBody(name, own.outline, composed(placement, own.scaling)),
    warnings: own.warnings,
  };
}

function checkNames(entries: Entry[]): void {
  if (entries.length > limits.bodies) {
    throw new InputError(`bodies has ${entries.length} bodies, and the limit is ${limits.bodies}.`);
  }
  for (const entry of entries) {
    const first = entries.find(({ name }) => name === entry.name)!;
    if (first !== entry) {
      throw new InputError(
        `${entry.key}.name is "${entry.name}", and so is that of ${first.key}. Give each body its own.`,
      );
    }
  }
}

/** The scene of a case's `bodies`, or else of a `body` whose file has several elements. */
export async function sceneOf(input: CaseInput, readFile: ReadFile): Promise<Scene> {
  const warnings: string[] = [];
  const given = input.bodies?.map((body, position) => ({
    ...body,
    key: `bodies[${position}]`,
    name: body.name ?? defaultName(position),
  })) ?? [{ ...input.body, key: 'body', name: elementName }];
  const momentCentre = hasDefaultSceneCentre(input) ? undefined : input.flow?.momentCentre;
  const entries = await entriesOf(given, momentCentre, readFile, warnings);
  checkNames(entries);
  const made = entries.map((entry) => placedBody(entry, momentCentre));
  warnings.push(...made.flatMap((one) => one.warnings));
  const placed = made.map(({ placed }) => placed);
  const starts = made.map(({ body, placed }) => placedAtStart(body, placed, input.flow?.alpha ?? 0));
  starts.forEach((body, position) => checkGaps(body, starts.slice(0, position), input.domain));
  return { bodies: made.map(({ body }) => body), placed, warnings };
}
