// The open stream or a box, and the box's sides.

import { InputError } from '../../../base/errors.ts';
import { sideOf } from '../../../case/grids/domain.ts';
import type { CaseInput } from '../../../case/schema.ts';
import { without } from '../../../case/input/edit.ts';
import { withBodies } from '../model/bodies.ts';
import { inBox, inOpenStream, turnedToStream } from '../model/box.ts';
import { numberField, type Field } from './form.ts';
import { numberIn } from '../../numbers.ts';
import { boundaryTraits, isOpen, sideKinds } from '../../../grid/boundary-kinds.ts';

type Domain = NonNullable<CaseInput['domain']>;

const sides = ['left', 'right', 'bottom', 'top'] as const;
const sideChoices = Object.fromEntries(sideKinds.map((kind) => [kind, boundaryTraits[kind].side!]));

function withDomain(input: CaseInput, keys: Domain): CaseInput {
  const changed = { ...input, domain: { ...input.domain, ...keys } };
  // Only a far field can turn the stream.
  const hasFarField = sides.some((name) => sideOf(changed.domain, name).kind === 'farfield');
  return hasFarField || !input.flow?.alpha
    ? changed
    : withBodies(without(changed, 'flow.alpha'), turnedToStream(input));
}

function sideFields(name: (typeof sides)[number], position: number): Field<CaseInput>[] {
  const title = name[0].toUpperCase() + name.slice(1);
  const [axis, end] = [position < 2 ? 'x' : 'y', position % 2] as const;
  const opposite = sides[position ^ 1];
  return [
    {
      label: `${title} side`,
      choices: sideChoices,
      startsRow: true,
      read: ({ domain }) => domain && sideOf(domain, name).kind,
      write(input, kind) {
        // Periodic sides come in pairs.
        const pairs = kind === 'periodic' || sideOf(input.domain!, name).kind === 'periodic';
        const partner = { inflow: 'outflow', outflow: 'inflow' }[kind] ?? kind;
        return withDomain(input, { [name]: kind, ...(pairs && { [opposite]: partner }) });
      },
    },
    numberField(
      `${title}, at ${axis}`,
      'In L.',
      ({ domain }) => domain?.[axis]?.[end],
      (input, value) => withDomain(input, { [axis]: input.domain![axis]!.with(end, value) }),
    ),
    {
      label: `${title} speed`,
      help: 'In U. A wall slides along +x or +y. An inflow may have a formula in x, y and t.',
      isWide: true,
      read({ domain }) {
        const { kind, speed } = domain ? sideOf(domain, name) : {};
        return kind && boundaryTraits[kind].keys?.includes('speed') ? (speed ?? (isOpen(kind) ? 1 : 0)) : undefined;
      },
      write(input, text) {
        const side = sideOf(input.domain!, name);
        const isFormula = isOpen(side.kind) && /[a-z*/^(]/i.test(text) && Number.isNaN(Number(text));
        return withDomain(input, { [name]: { ...side, speed: isFormula ? text : numberIn(text, `${title} speed`) } });
      },
    },
  ];
}

export const boxFields: Field<CaseInput>[] = [
  {
    label: 'Surroundings',
    choices: { open: 'The open stream', box: 'A box' },
    isWide: true,
    read: ({ domain }) => (domain ? 'box' : 'open'),
    write(input, choice) {
      if (input.grid?.file !== undefined)
        throw new InputError('A grid file has its own sides. Add a body to leave it.');
      return choice === 'box' ? inBox(input) : inOpenStream(input);
    },
  },
  ...sides.flatMap(sideFields),
];
