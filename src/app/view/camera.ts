import type { Point } from '../../grid/polygon.ts';
import { lengthPerPixel, type Size, type View } from '../../render/view.ts';
import { isSameData } from '../../base/same-data.ts';

const zoomRange = { least: 0.01, most: 3000 };
/** A narrow screen shows less of the wake, so that the body is not lost in it. */
const narrow = { pixels: 700, leastShare: 0.62 };

/** The part of the flow in sight. Pixels are CSS pixels from the canvas's top left corner. */
export class Camera {
  size: Size = { width: 1, height: 1 };
  /** Pixels at the top and at the bottom that lie under other parts of the page. */
  covered = { top: 0, bottom: 0 };
  private home: View = { centre: [0, 0], width: 1, height: 1 };
  private shift: Point = [0, 0];
  private zoom = 1;

  get isHome(): boolean {
    return this.zoom === 1 && this.shift.every((part) => part === 0);
  }

  get view(): View {
    const { home, size, covered, shift } = this;
    const share = Math.min(Math.max(size.width / narrow.pixels, narrow.leastShare), 1);
    const width = !home.stretch && home.width > 2.2 * home.height ? share * home.width : home.width;
    const open = { width: size.width, height: Math.max(size.height - covered.top - covered.bottom, size.height / 2) };
    const scale = lengthPerPixel({ ...home, width }, open) / this.zoom;
    const { stretch = 1 } = home;
    const x = home.centre[0] - 0.45 * (home.width - width) + shift[0];
    const y = home.centre[1] - (scale * (covered.bottom - covered.top)) / (2 * stretch) + shift[1];
    return { centre: [x, y], width: scale * size.width, height: (scale * size.height) / stretch, stretch };
  }

  frame(home = this.home): void {
    this.home = home;
    this.shift = [0, 0];
    this.zoom = 1;
  }

  /** Takes another home, and goes on showing what it did, although all of that has moved by `offset`. */
  rehome(home: View, offset: Point): void {
    if (isSameData(home, this.home) && Math.hypot(...offset) < 1e-9) return;
    const before = this.view;
    this.frame(home);
    if ((home.stretch ?? 1) !== before.stretch) return;
    this.zoom = this.view.width / before.width;
    const { centre } = this.view;
    this.shift = [before.centre[0] + offset[0] - centre[0], before.centre[1] + offset[1] - centre[1]];
  }

  /** Whether a pixel lies in the part of the canvas that nothing covers. */
  shows([x, y]: Point): boolean {
    const { size, covered } = this;
    return x >= 0 && x <= size.width && y >= covered.top && y <= size.height - covered.bottom;
  }

  toFlow([x, y]: Point): Point {
    const { view, size } = this;
    return [
      view.centre[0] + (x / size.width - 0.5) * view.width,
      view.centre[1] - (y / size.height - 0.5) * view.height,
    ];
  }

  toPixel([x, y]: Point): Point {
    const { view, size } = this;
    return [
      ((x - view.centre[0]) / view.width + 0.5) * size.width,
      (0.5 - (y - view.centre[1]) / view.height) * size.height,
    ];
  }

  /** Zooms by a factor, and brings what was under one pixel to another. */
  move(from: Point, to: Point, factor = 1): void {
    const held = this.toFlow(from);
    this.zoom = Math.min(Math.max(this.zoom * factor, zoomRange.least), zoomRange.most);
    const now = this.toFlow(to);
    this.shift = [this.shift[0] + held[0] - now[0], this.shift[1] + held[1] - now[1]];
  }
}
