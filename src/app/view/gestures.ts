import { distance, midpoint, type Point } from '../../grid/polygon.ts';
import type { Camera } from './camera.ts';

/** A press that moves fewer pixels than this is a tap. */
const tapSlack = 5;
const keyPixels = 40;
const keyZoom = 1.25;

/** Something in the picture that a pointer has taken hold of. */
export interface Grip {
  move(pixel: Point): void;
  release(): void;
  cancel(): void;
}

export interface Pointing {
  /** A tap, or P, has pointed at a pixel of the flow. */
  tap(pixel: Point): void;
  /** What a press at this pixel takes hold of, if not the view. */
  grip(pixel: Point, isTouch: boolean): Grip | undefined;
  /** The CSS cursor at a pixel, or '' for the canvas's own. */
  cursor(pixel: Point): string;
}

/** Drag, pinch, wheel and keys move the camera, unless one pointer holds something else. */
export function attachGestures(canvas: HTMLCanvasElement, camera: Camera, pointing: Pointing): void {
  let grip: Grip | undefined;
  const pointers = new Map<number, Point>();
  let tap: Point | undefined;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    tap = pointers.size === 1 ? pixelOf(event) : undefined;
    grip?.cancel();
    grip = tap && pointing.grip(tap, event.pointerType === 'touch');
  });
  canvas.addEventListener('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) canvas.style.cursor = pointing.cursor(to);
    if (!from || (tap && distance(tap, to) < tapSlack)) return;
    tap = undefined;
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (grip) grip.move(to);
    else if (!other) camera.move(from, to);
    else camera.move(midpoint(from, other), midpoint(to, other), distance(to, other) / (distance(from, other) || 1));
    pointers.set(event.pointerId, to);
  });
  for (const ending of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(ending, ({ pointerId }) => {
      if (!pointers.delete(pointerId)) return;
      if (ending === 'pointercancel') grip?.cancel();
      else if (grip) grip.release();
      else if (tap) pointing.tap(tap);
      tap = grip = undefined;
    });
  }

  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    // A pinch on a touchpad comes as a small scroll with the control key.
    const rate = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? (event.ctrlKey ? 0.01 : 0.0015) : 0.05;
    camera.move(pixelOf(event), pixelOf(event), Math.exp(-rate * event.deltaY));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  canvas.addEventListener('keydown', (event) => {
    const { size, covered } = camera;
    const middle: Point = [size.width / 2, (size.height + covered.top - covered.bottom) / 2];
    const pan = (x: number, y: number) => () => camera.move(middle, [middle[0] + x, middle[1] + y]);
    const zoom = (factor: number) => () => camera.move(middle, middle, factor);
    const actions: Record<string, () => void> = {
      ArrowLeft: pan(keyPixels, 0),
      ArrowRight: pan(-keyPixels, 0),
      ArrowUp: pan(0, keyPixels),
      ArrowDown: pan(0, -keyPixels),
      '+': zoom(keyZoom),
      '=': zoom(keyZoom),
      '-': zoom(1 / keyZoom),
      p: () => pointing.tap(middle),
    };
    if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  });
}
