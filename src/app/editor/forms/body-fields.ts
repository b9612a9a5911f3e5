// The shape and the place of the selected body.

import { placementOf } from '../../../case/scene/own-shape.ts';
import { bodyTypes, bodyKinds, type BodyKind } from '../../../grid/shapes/bodies.ts';
import { tidy, type NamedBody } from '../model/figure.ts';
import { numberField, type Field } from './form.ts';
import { firstDigits } from '../../model/request.ts';

function withKind({ name, size, angle, at, motion }: NamedBody, kind: BodyKind): NamedBody {
  return { name, kind, ...(kind === 'naca' && { digits: firstDigits }), size, angle, at, motion };
}

/** `streamAngle` gives the angle of attack that a body alone has besides its own angle. */
export function bodyFields(streamAngle: () => number): Field<NamedBody>[] {
  const coordinate = (label: string, axis: number) =>
    numberField<NamedBody>(
      label,
      'Where its own origin lies, in L: the middle of a cylinder, or the nose of an airfoil.',
      (body) => placementOf(body).at[axis],
      (body, value) => ({ ...body, at: placementOf(body).at.with(axis, value) as [number, number] }),
    );
  return [
    { label: 'Name', read: ({ name }) => name, write: (body, name) => ({ ...body, name }) },
    {
      label: 'Shape',
      choices: Object.fromEntries(bodyKinds.map((kind) => [kind, bodyTypes[kind].name])),
      // An outline comes from a file or a drawing.
      shownOnly: 'airfoil',
      read: ({ kind = 'cylinder' }) => kind,
      write: (body, kind) => withKind(body, kind as BodyKind),
    },
    {
      label: 'Digits',
      help: 'Four or five digits, or 64A010.',
      isWide: true,
      read: ({ digits }) => digits,
      write: (body, digits) => ({ ...body, digits }),
    },
    {
      ...numberField<NamedBody>(
        'Thickness',
        'Over its chord.',
        ({ kind, thickness = 0.5 }) => (kind === 'ellipse' ? thickness : undefined),
        (body, thickness) => ({ ...body, thickness }),
      ),
      isWide: true,
    },
    coordinate('x', 0),
    coordinate('y', 1),
    numberField(
      'Turn, degrees',
      'Nose-up, about its own origin.',
      ({ angle = 0 }) => tidy(angle + streamAngle()),
      (body, angle) => ({ ...body, angle: angle - streamAngle() }),
    ),
    numberField(
      'Size',
      'Its diameter or its chord, in L.',
      ({ size = 1 }) => size,
      (body, size) => ({ ...body, size }),
    ),
  ];
}
