// What a mouse or a finger can take hold of: a body, or a handle of the selected one.

import { degree, distance, encloses, type Point } from '../../../grid/polygon.ts';
import type { Context } from '../../context.ts';
import { reporting } from '../../notices.ts';
import type { Grip, Pointing } from '../../view/gestures.ts';
import type { Editor } from '../model/editor.ts';
import type { Figure } from '../model/figure.ts';
import type { Projection } from './projection.ts';
import { toDigits } from '../../../base/to-digits.ts';

type Part = 'body' | 'turn' | 'resize';

/** Pixels from a handle, or from a thin body, within which a pointer takes hold of it. */
const reach = { mouse: 9, touch: 20 };
/** A body falls in line with another that is this many pixels above or below it. */
const alignPixels = 5;
const sizeRange = { least: 0.01, most: 100 };
const cursors: Record<Part, string> = { body: 'move', turn: 'grab', resize: 'nwse-resize' };

export function gripsOf(
  { tunnel }: Context,
  editor: Editor,
  projection: Projection,
): Pick<Pointing, 'grip' | 'cursor'> {
  function partAt(pixel: Point, isTouch: boolean): { figure: Figure; part: Part } | undefined {
    const near = reach[isTouch ? 'touch' : 'mouse'];
    const { selected, figures } = editor;
    const point = projection.toScene(pixel);
    // A body that moves can be taken where it rests, or where it is now.
    const frames = tunnel.busy ? [] : (tunnel.run?.shownFrames.slice(-figures.length) ?? []);
    const gaps = figures.map(({ placed, radius }, at) => {
      const points = [point, ...(frames[at] ? [frames[at].toBody(point)] : [])];
      if (points.some((one) => encloses(placed.wall, one))) return 0;
      const thinnest = Math.min(...[placed.bounds.x, placed.bounds.y].map(([from, to]) => to - from));
      // Beside a body that is easy to hit, a click places the probe.
      const isEasy = thinnest > radius && thinnest / projection.lengthOfPixel > 2 * near;
      return isEasy ? Infinity : Math.min(...points.map(placed.distanceTo)) / projection.lengthOfPixel;
    });
    const least = Math.min(...gaps);
    const handles = selected && least > 0 && projection.handlesOf(selected);
    const handle = handles && (['turn', 'resize'] as const).find((part) => distance(handles[part], pixel) <= near);
    if (handle) return { figure: selected!, part: handle };
    return least <= near ? { figure: figures[gaps.indexOf(least)], part: 'body' } : undefined;
  }

  function dragged(figure: Figure, from: Point, to: Point): Figure {
    const centre = projection.toPixel(figure.centre);
    const rise = centre[1] + to[1] - from[1];
    const inLine = editor.figures
      .map((other) => projection.toPixel(other.centre)[1])
      .find((height) => Math.abs(height - rise) < alignPixels);
    const end = projection.toScene([centre[0] + to[0] - from[0], inLine ?? rise]);
    const grain = 10 ** Math.floor(Math.log10(3 * projection.lengthOfPixel));
    const shift = (axis: number) => Number((end[axis] - figure.centre[axis]).toFixed(9));
    return figure.movedBy([shift(0), shift(1)], grain);
  }

  function turned(figure: Figure, from: Point, to: Point): Figure {
    const [x, y] = projection.toPixel(figure.centre);
    const bearing = (pixel: Point) => Math.atan2(pixel[1] - y, pixel[0] - x) / degree;
    const { angle = 0 } = figure.body;
    return figure.turnedBy(Math.round(angle + bearing(to) - bearing(from)) - angle);
  }

  function resized(figure: Figure, from: Point, to: Point): Figure {
    const centre = projection.toPixel(figure.centre);
    const growth = (distance(centre, to) - distance(centre, from)) * projection.lengthOfPixel;
    const size = (figure.body.size ?? 1) * (1 + growth / figure.radius);
    return figure.resizedTo(toDigits(Math.min(Math.max(size, sizeRange.least), sizeRange.most), 2));
  }

  return {
    cursor: (pixel) => cursors[partAt(pixel, false)?.part as Part] ?? '',
    grip(from, isTouch): Grip | undefined {
      const { figure, part } = partAt(from, isTouch) ?? {};
      if (!figure || !part) return undefined;
      let resume: (() => void) | undefined;
      let isCancelled = false;
      const end = () => (resume?.(), (resume = undefined));
      return {
        move(to) {
          // Escape drops the draft, and with it the rest of the drag.
          isCancelled ||= resume !== undefined && !editor.draft;
          if (isCancelled) return;
          editor.selection.set(figure.body.name);
          // On an emulated device the flow would take the time that the drag needs.
          resume ??= tunnel.gpu.software ? tunnel.hold() : () => undefined;
          editor.preview({ body: dragged, turn: turned, resize: resized }[part](figure, from, to));
        },
        release() {
          editor.selection.set(figure.body.name);
          reporting(() => editor.release());
          end();
        },
        cancel: () => (editor.cancel(), end()),
      };
    },
  };
}
