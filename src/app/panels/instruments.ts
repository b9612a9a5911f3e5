import { byId, element } from '../dom.ts';
import type { Tunnel } from '../model/tunnel.ts';
import { instruments, type Instrument } from './charts.ts';
import { Plot } from './plot.ts';
import type { Selection } from '../model/selection.ts';

/** The tabs, and the one plot that they share. */
export class Instruments {
  private readonly plot = new Plot(byId('plot'));
  private readonly tabs = instruments.map((instrument) =>
    element('button', { onclick: () => this.select(instrument.name) }, instrument.name),
  );
  private selected: Instrument = instruments[0];
  private shown: unknown[] = [];
  private reading = false;

  constructor(
    private readonly tunnel: Tunnel,
    private readonly selection: Selection,
  ) {
    selection.onChange(() => void this.update());
    byId('tabs').append(...this.tabs);
  }

  select(name: string): void {
    this.selected = instruments.find((instrument) => instrument.name === name)!;
    void this.update();
  }

  async update(): Promise<void> {
    const { run, holds } = this.tunnel;
    if (!run || holds > 0) return;
    if (this.selected.applies?.(run) === false)
      this.selected = instruments.find(({ applies }) => applies?.(run) !== false)!;
    const { selected } = this;
    instruments.forEach((instrument, at) => {
      this.tabs[at].hidden = instrument.applies?.(run) === false;
      this.tabs[at].ariaPressed = String(instrument === selected);
    });
    const body = this.selection.indexIn(run.case);
    const state = [run, selected, body, run.playhead.time, run.simulation.time, run.probe, run.record.probed.length];
    if (this.reading || state.every((part, at) => part === this.shown[at])) return;
    this.shown = state;
    this.reading = true;
    // A reading fails only with its run, whose loop reports the cause.
    const chart = await (async () => selected.read(run, body))().catch(() => undefined);
    this.reading = false;
    if (chart !== undefined && selected === this.selected) this.plot.show(chart);
  }
}
