import { InputError } from '../../../base/errors.ts';
import { bodiesOfElements } from '../../../case/scene/elements.ts';
import type { BodyInput } from '../../../case/schema.ts';
import { readElements } from '../../../formats/airfoil/airfoil.ts';
import { bodyTypes, bodyKinds } from '../../../grid/shapes/bodies.ts';
import type { Context } from '../../context.ts';
import { element, openDialog } from '../../dom.ts';
import { firstDigits } from '../../model/request.ts';
import { notify, report } from '../../notices.ts';
import { readOne, roundedPoints } from '../../tools/files/read-files.ts';
import { startSketch } from '../../tools/sketch.ts';
import { bodiesIn, freeName, sizeForNew } from '../model/bodies.ts';
import type { Editor } from '../model/editor.ts';
import { tidy, type NamedBody } from '../model/figure.ts';
import type { Projection } from './projection.ts';
import { toDigits } from '../../../base/to-digits.ts';

/** Asks what to add. `onAdded` is called once it is in the scene. */
export function openAddDialog(context: Context, editor: Editor, projection: Projection, onAdded: () => void): void {
  const named = (body: BodyInput): NamedBody => ({
    name: freeName(bodiesIn(editor.input)),
    size: sizeForNew(editor.figures, editor.input),
    ...body,
  });

  async function addFile(file: File): Promise<void> {
    const { name, kind, bytes } = await readOne(file);
    if (kind !== 'airfoil')
      throw new InputError(`${name}: this is a ${kind} file, which holds no single body. Use Open for it.`);
    const warnings = new Set<string>();
    const elements = readElements(bytes, name, (warning) => warnings.add(warning)).map(roundedPoints);
    const body = named({ kind: 'airfoil' });
    editor.add(elements.length === 1 ? [{ ...body, points: elements[0] }] : bodiesOfElements(body, elements));
    if (warnings.size > 0) notify([...warnings].join(' '), 'problem');
  }

  const draw = () =>
    startSketch(context, ({ points, origin, size }) => {
      const [x, y] = projection.toScene(origin).map((value) => Number(value.toFixed(4)) + 0);
      const placement = {
        size: toDigits(size * projection.lengthOfPixel, 3),
        angle: tidy(-projection.alpha),
      };
      editor.add([named({ kind: 'airfoil', points, inPlace: true, ...placement, at: [x, y] })], { isPlaced: true });
      onAdded();
    });

  const adding = (add: () => void | Promise<void>) => () => {
    dialog.close();
    return Promise.resolve().then(add).then(onAdded, report);
  };
  const button = (label: string, onclick: () => void) => element('button', { onclick }, label);
  const shapes = bodyKinds
    .filter((kind) => !bodyTypes[kind].needs)
    .map((kind) =>
      button(
        bodyTypes[kind].name,
        adding(() => editor.add([named({ kind })])),
      ),
    );
  const digits = element('input', {
    value: firstDigits,
    size: 6,
    ariaLabel: 'Digits of the new section',
    spellcheck: false,
  });
  const addSection = adding(() => editor.add([named({ kind: 'naca', digits: digits.value.trim() })]));
  digits.onkeydown = (event) => void (event.key === 'Enter' && (event.preventDefault(), addSection()));
  const picker = element('input', { type: 'file', hidden: true });
  picker.onchange = adding(() => addFile(picker.files![0]));
  const dialog = openDialog(
    'Add a body',
    element('p', {}, 'It appears behind the others. Drag it to move it, and drag its handles to turn or resize it.'),
    element('div', { className: 'actions' }, ...shapes),
    element('div', { className: 'actions' }, button('NACA section', addSection), digits),
    element(
      'div',
      { className: 'actions' },
      button('From a file', () => picker.click()),
      button('Draw it', () => (dialog.close(), draw())),
      picker,
    ),
  );
  shapes[0].focus();
}
