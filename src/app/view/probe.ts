import type { Point } from '../../grid/polygon.ts';
import { byId, setText } from '../dom.ts';
import type { Tunnel } from '../model/tunnel.ts';
import { report } from '../notices.ts';
import { fixed } from '../numbers.ts';
import type { Camera } from './camera.ts';

/** The marker on the flow, and its reading. */
export class ProbeMarker {
  constructor(
    private readonly tunnel: Tunnel,
    private readonly camera: Camera,
  ) {
    byId('probe-remove').onclick = () => this.place(undefined);
  }

  place(pixel: Point | undefined): void {
    const { run } = this.tunnel;
    if (!run) return;
    run.probe = pixel && this.camera.toFlow(pixel);
    run.record.probed = [];
    run.readProbe().catch((error: unknown) => run === this.tunnel.run && report(error));
    this.update();
  }

  update(): void {
    const { run } = this.tunnel;
    const marker = byId('probe');
    marker.hidden = !run?.probe;
    if (!run?.probe) return;
    const [x, y] = this.camera.toPixel(run.probe);
    marker.style.translate = `${x}px ${y}px`;
    const { probed } = run.record;
    const reading =
      (run.steady ? undefined : probed.findLast(({ time }) => time <= run.playhead.time)) ?? probed.at(-1);
    const text = reading && `speed ${fixed(Math.hypot(reading.u, reading.v), 2)} U   Cp ${fixed(reading.cp, 2)}`;
    setText(byId('probe-reading'), text ?? '…');
  }
}
