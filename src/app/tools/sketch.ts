import type { Point } from '../../grid/polygon.ts';
import { byId, element } from '../dom.ts';
import { withBody, without } from '../../case/input/edit.ts';
import { clearNotice, notify, report } from '../notices.ts';
import type { Context } from '../context.ts';
import { drawingOf, type Drawing } from './outline.ts';

/** Lets the user draw a body that takes the place of all others. */
export function drawBody(context: Context): void {
  const { tunnel } = context;
  startSketch(context, ({ points }) => {
    const { input, quality } = tunnel.request;
    // It was drawn as it should stand in the stream.
    void tunnel.start({ quality, input: withBody(without(input, 'flow.alpha'), { kind: 'airfoil', points }) });
  });
}

/** Lets the user draw over the flow, in one stroke. Escape, or a tap, gives up. */
export function startSketch({ viewport }: Context, onDrawn: (drawing: Drawing) => void): void {
  document.getElementById('sketch')?.remove();
  const { width, height } = viewport.camera.size;
  const sheet = element('canvas', { id: 'sketch', tabIndex: 0, ariaLabel: 'Draw an outline here' });
  Object.assign(sheet, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = sheet.getContext('2d')!;
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { strokeStyle: '#4cc3ff', fillStyle: '#4cc3ff33', lineWidth: 3, lineJoin: 'round' });
  const stroke: Point[] = [];
  const leave = () => (sheet.remove(), clearNotice());

  sheet.onkeydown = ({ key }) => key === 'Escape' && leave();
  sheet.onpointercancel = leave;
  sheet.onpointerdown = ({ pointerId, isPrimary }) => isPrimary && sheet.setPointerCapture(pointerId);
  sheet.onpointermove = ({ pointerId, offsetX, offsetY }) => {
    if (!sheet.hasPointerCapture(pointerId)) return;
    stroke.push([offsetX, offsetY]);
    pen.clearRect(0, 0, width, height);
    pen.beginPath();
    for (const point of stroke) pen.lineTo(...point);
    pen.fill();
    pen.stroke();
  };
  sheet.onpointerup = () => {
    leave();
    if (stroke.length === 0) return;
    try {
      onDrawn(drawingOf(stroke));
    } catch (error) {
      report(error);
    }
  };
  byId('stage').append(sheet);
  sheet.focus();
  notify('Draw once round a shape, in one stroke. The stream comes from the left.');
}
