import type { Point } from '../../../grid/polygon.ts';
import type { Context } from '../../context.ts';
import { byId, setText } from '../../dom.ts';
import { bodyColour, bodyColourCount } from '../../model/body-colours.ts';
import type { Editor } from '../model/editor.ts';
import type { Figure } from '../model/figure.ts';
import type { Projection } from './projection.ts';

const keyHelp =
  'Arrow keys move it, brackets turn it, plus and minus resize it, Ctrl+D copies it, and Delete removes it.';
/** Points of an outline that are closer than this are drawn as one. */
const leastGapPixels = 1.5;

function svgElement<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Record<string, string | number>) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** Draws the editor's state over the flow: outlines, names, handles and the box. Each outline can take the focus. */
export class Overlay {
  readonly svg = byId<SVGSVGElement>('figures');
  private readonly outlines: SVGPathElement[] = [];
  private readonly marks = svgElement('g', { 'aria-hidden': 'true' });
  private drawn: unknown[] = [];

  constructor(
    private readonly context: Context,
    private readonly editor: Editor,
    private readonly projection: Projection,
  ) {
    this.svg.append(this.marks);
    editor.onChange(() => this.draw());
    context.viewport.onFrame.push(() => this.draw());
    this.draw();
  }

  /** The body whose outline has the focus. */
  get focused(): Figure | undefined {
    return this.editor.figures[this.outlines.findIndex((outline) => outline === document.activeElement)];
  }

  /** Gives the focus to the selected body, or else to the button that adds one. */
  focus(): void {
    const { figures, selected } = this.editor;
    (this.outlines[figures.indexOf(selected!)] ?? byId('add-body')).focus({ preventScroll: true });
  }

  private draw(): void {
    const { editor, outlines } = this;
    const { run, busy } = this.context.tunnel;
    const { view, size } = this.context.viewport.camera;
    const state = [
      editor.figures,
      editor.selected,
      editor.draft,
      editor.fault,
      run,
      busy,
      JSON.stringify([view, size]),
    ];
    if (state.every((part, at) => part === this.drawn[at])) return;
    this.drawn = state;

    // While another case is being made, the picture is still of the old one.
    const isHidden = busy !== undefined && this.context.tunnel.lastChange === 'start';
    const figures = isHidden ? [] : editor.figures;
    while (outlines.length > figures.length) outlines.pop()!.remove();
    while (outlines.length < figures.length) outlines.push(this.newOutline(outlines.length));
    const marks: SVGElement[] = [];
    figures.forEach((resting, at) => {
      const isSelected = resting === editor.selected;
      const figure = (isSelected && editor.draft) || resting;
      const outline = outlines[at];
      outline.setAttribute('d', this.pathOf(figure.placed.wall));
      outline.style.setProperty('--colour', figures.length > 1 ? bodyColour(at) : '#ccd1db');
      outline.ariaLabel = `${figure.body.name}. ${keyHelp}`;
      outline.ariaPressed = String(isSelected);
      outline.classList.toggle('ghost', figure !== resting || (isSelected && busy !== undefined));
      outline.classList.toggle('refused', isSelected && editor.fault !== undefined);
      if (isSelected || (figures.length > 1 && figures.length <= bodyColourCount)) marks.push(this.nameOf(figure));
      if (isSelected) marks.push(...this.handlesOf(figure));
    });
    const { x, y } = (!isHidden && editor.input.domain) || {};
    if (x && y && (editor.draft || busy)) {
      const corners: Point[] = [
        [x[0], y[0]],
        [x[1], y[0]],
        [x[1], y[1]],
        [x[0], y[1]],
      ];
      marks.push(svgElement('path', { class: 'box', d: this.pathOf(corners) }));
    }
    this.marks.replaceChildren(...marks);
    setText(byId('fault'), editor.fault ? `Not here: ${editor.fault}` : '');
  }

  private newOutline(position: number): SVGPathElement {
    const outline = svgElement('path', { class: 'outline', role: 'button', tabindex: 0 });
    outline.onfocus = () => this.editor.selection.set(this.editor.figures[position].body.name);
    this.marks.before(outline);
    return outline;
  }

  private pathOf(ring: Point[]): string {
    const kept: Point[] = [];
    for (const pixel of ring.map((point) => this.projection.toPixel(point))) {
      const [x, y] = kept.at(-1) ?? [Infinity, Infinity];
      if (Math.hypot(pixel[0] - x, pixel[1] - y) >= leastGapPixels) kept.push(pixel);
    }
    return `M${kept.map((pixel) => pixel.map((part) => part.toFixed(1))).join(' ')}Z`;
  }

  private nameOf({ body, centre, placed }: Figure): SVGElement {
    const top = Math.min(...placed.wall.map((point) => this.projection.toPixel(point)[1]));
    const text = svgElement('text', { x: this.projection.toPixel(centre)[0], y: top - 10 });
    text.textContent = body.name;
    return text;
  }

  private handlesOf(figure: Figure): SVGElement[] {
    const { turn, resize } = this.projection.handlesOf(figure);
    return [
      svgElement('circle', { id: 'turn-handle', class: 'handle', cx: turn[0], cy: turn[1], r: 6 }),
      svgElement('rect', {
        id: 'resize-handle',
        class: 'handle',
        x: resize[0] - 5,
        y: resize[1] - 5,
        width: 10,
        height: 10,
      }),
    ];
  }
}
