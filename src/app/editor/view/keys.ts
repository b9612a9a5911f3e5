// The keys that edit the scene.

import type { Point } from '../../../grid/polygon.ts';
import { turnedAbout } from '../../../render/view.ts';
import { dialogOnShow, isTyping } from '../../dom.ts';
import { reporting } from '../../notices.ts';
import type { Editor } from '../model/editor.ts';
import type { Figure } from '../model/figure.ts';
import type { Projection } from './projection.ts';
import type { Overlay } from './overlay.ts';
import { toDigits } from '../../../base/to-digits.ts';

/** Presses that follow each other this closely are one edit. */
const restMs = 500;
/** With Shift, a move or a turn is this many times as large. */
const largeStep = 10;
const growth = 1.1;
const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const turns: Record<string, number> = { '[': -1, ']': 1, '{': -largeStep, '}': largeStep };
const sizes: Record<string, number> = { '+': growth, '=': growth, '-': 1 / growth };

/** The keys that move a body act while its outline has the focus. */
export function attachKeys(editor: Editor, projection: Projection, overlay: Overlay): void {
  let moved: Figure | undefined;
  let timer: number | undefined;

  function nudged(figure: Figure, { key, shiftKey }: KeyboardEvent): Figure | undefined {
    if (turns[key]) return figure.turnedBy(turns[key]);
    if (sizes[key]) return figure.resizedTo(toDigits((figure.body.size ?? 1) * sizes[key], 3));
    if (!arrows[key]) return undefined;
    const step = 10 ** Math.floor(Math.log10(figure.placed.placement.size / 3)) * (shiftKey ? largeStep : 1);
    return figure.movedBy(
      turnedAbout([0, 0], [step * arrows[key][0], step * arrows[key][1]], projection.alpha),
      step / 1000,
    );
  }

  /** Makes the moves of the last presses an edit. */
  function finishMoves(): void {
    clearTimeout(timer);
    if (moved && moved === editor.draft) reporting(() => editor.release());
    moved = undefined;
  }

  function actionOf(event: KeyboardEvent): (() => void) | undefined {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const { draft } = editor;
    const [isCommand, letter] = [ctrlKey || metaKey, key.toLowerCase()];
    if (isCommand && (letter === 'y' || (letter === 'z' && shiftKey))) return () => editor.redo();
    if (isCommand && letter === 'z') return () => (draft ? editor.cancel() : editor.undo());
    const { focused } = overlay;
    const figure = focused ?? editor.selected;
    if (!figure) return undefined;
    const onFigure = (action?: () => void) => () => (editor.selection.set(figure.body.name), action?.());
    if (isCommand) return letter === 'd' ? onFigure(() => (finishMoves(), editor.copy(), overlay.focus())) : undefined;
    if (key === 'Escape') return () => (draft ? editor.cancel() : editor.selection.set(undefined));
    if (key === 'Delete' || key === 'Backspace') return onFigure(() => (editor.remove(), overlay.focus()));
    if (!focused) return undefined;
    if (key === 'Enter') return onFigure(finishMoves);
    const next = nudged(draft ?? figure, event);
    return (
      next &&
      onFigure(() => {
        editor.preview((moved = next));
        clearTimeout(timer);
        timer = window.setTimeout(finishMoves, restMs);
      })
    );
  }

  overlay.svg.addEventListener('focusout', finishMoves);
  document.addEventListener('keydown', (event) => {
    const action = isTyping(event) || dialogOnShow() || event.altKey ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    reporting(action);
  });
}
