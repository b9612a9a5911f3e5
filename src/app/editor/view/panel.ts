import type { CaseInput } from '../../../case/schema.ts';
import { byId, element, options, showSidePanel } from '../../dom.ts';
import { reporting } from '../../notices.ts';
import { bodyFields } from '../forms/body-fields.ts';
import { boxFields } from '../forms/box-fields.ts';
import { fluidFields } from '../forms/fluid-fields.ts';
import { Form } from '../forms/form.ts';
import { motionFields } from '../forms/motion-fields.ts';
import { isLone } from '../model/bodies.ts';
import type { Editor } from '../model/editor.ts';
import { Figure, tidy } from '../model/figure.ts';

type Tab = 'Bodies' | 'Box' | 'Fluid';

/** The panel in which the scene's numbers are typed. */
export class ScenePanel {
  private readonly holder = byId('scene');
  private readonly picker = element('select', { ariaLabel: 'Selected body' });
  private readonly actions: HTMLButtonElement[];
  private readonly tabs: { name: Tab; button: HTMLButtonElement; section: HTMLElement; form: { show(): void } }[];
  private tab: Tab = 'Bodies';
  private listed = '';

  constructor(private readonly editor: Editor) {
    const streamAngle = () => (isLone(editor.input) ? (editor.input.flow?.alpha ?? 0) : 0);
    const ofBody = new Form(
      [
        ...bodyFields(streamAngle),
        ...motionFields((body) => tidy((body.momentCentre ?? new Figure(body).shape.centre)[0])),
      ],
      () => (editor.draft ?? editor.selected)?.body,
      (body) => editor.replace(body),
    );
    const [ofBox, ofFluid] = [boxFields, fluidFields].map(
      (fields) =>
        new Form<CaseInput>(
          fields,
          () => editor.input,
          (input) => editor.apply(input),
        ),
    );
    const action = (label: string, title: string, act: () => void) =>
      element('button', { title, onclick: () => reporting(act) }, label);
    this.actions = [action('Copy', 'Ctrl+D', () => editor.copy()), action('Delete', 'Delete', () => editor.remove())];
    this.picker.onchange = () => editor.selection.set(this.picker.value || undefined);
    const contents = {
      Bodies: [ofBody, element('div', { className: 'actions' }, this.picker, ...this.actions)],
      Box: [ofBox],
      Fluid: [ofFluid],
    } as const;
    this.tabs = (Object.keys(contents) as Tab[]).map((name) => {
      const [form, ...above] = contents[name];
      const button = element('button', { onclick: () => this.open(name) }, name);
      return { name, button, form, section: element('div', {}, ...above, form.view) };
    });
    const close = element(
      'button',
      { className: 'close', ariaLabel: 'Close the scene panel', onclick: () => this.toggle() },
      '×',
    );
    this.holder.append(
      element('div', { className: 'tabs' }, ...this.tabs.map(({ button }) => button), close),
      ...this.tabs.map(({ section }) => section),
    );
    editor.onChange(() => this.show());
  }

  toggle(): void {
    const { editor, holder } = this;
    if (!holder.hidden) {
      if (holder.contains(document.activeElement)) byId('open-scene').focus();
      return showSidePanel(undefined);
    }
    if (!editor.selected) editor.selection.set(editor.figures.at(-1)?.body.name);
    this.open(editor.selected || this.tab !== 'Bodies' ? this.tab : 'Box');
  }

  open(tab: Tab): void {
    this.tab = tab;
    showSidePanel('scene');
    this.show();
  }

  private show(): void {
    if (this.holder.hidden) return;
    const { figures, selected } = this.editor;
    const names = figures.map(({ body }) => body.name);
    if (this.listed !== JSON.stringify(names))
      this.picker.replaceChildren(
        ...options({ '': 'Pick a body' }),
        ...names.map((name) => element('option', { value: name }, name)),
      );
    this.listed = JSON.stringify(names);
    this.picker.value = selected?.body.name ?? '';
    for (const action of this.actions) action.disabled = !selected;
    for (const { name, button, section, form } of this.tabs) {
      button.ariaPressed = String(name === this.tab);
      section.hidden = name !== this.tab;
      if (!section.hidden) form.show();
    }
  }
}
