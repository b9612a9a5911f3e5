import { colourAt } from '../../render/colour-maps.ts';
import { colourScale, defaultField, valueOnBar, type ColourScale, type FieldName } from '../../render/fields.ts';
import { byId, element, options, setText } from '../dom.ts';
import type { LiveRun } from '../model/live-run.ts';
import type { Tunnel } from '../model/tunnel.ts';
import { report } from '../notices.ts';
import { brief } from '../numbers.ts';
import type { Viewport } from '../view/viewport.ts';
import { toDigits } from '../../base/to-digits.ts';

const labels: Record<FieldName, [name: string, unit?: string]> = {
  vorticity: ['Vorticity', 'U/L'],
  speed: ['Speed', 'U'],
  pressure: ['Pressure', 'Cp'],
  density: ['Density', 'ρ/ρ∞'],
  mach: ['Mach number'],
  schlieren: ['Schlieren', '|∇ρ| L/ρ∞'],
  dilatation: ['Dilatation (sound)', 'U/L'],
  'eddy-viscosity': ['Eddy viscosity', 'μt/μ∞'],
};

export interface Legend {
  title: string;
  /** CSS colours, and labels, each evenly spread over the bar. */
  colours: string[];
  ticks: string[];
}

/** The choice of field and overlays, and the colour bar. */
export class LookPanel {
  legend?: Legend;
  /** A field that the user picked stays on show when the flow is replaced. */
  chosen?: FieldName;
  private readonly field = byId<HTMLSelectElement>('field');
  private prepared?: LiveRun;
  private compiling = 0;
  private legendKey = '';

  constructor(
    private readonly tunnel: Tunnel,
    private readonly viewport: Viewport,
    onChoice: () => void,
  ) {
    this.field.append(...options(Object.fromEntries(Object.entries(labels).map(([name, [label]]) => [name, label]))));
    this.field.onchange = () => {
      this.chosen = this.field.value as FieldName;
      this.update();
      onChoice();
    };
    for (const name of ['smoke', 'grid', 'mean'] as const) {
      const box = byId<HTMLInputElement>(name);
      box.checked = false;
      box.onchange = () => {
        viewport.appearance[name] = box.checked;
        this.prepare(name === 'mean');
        this.update();
      };
    }
    tunnel.on('change', () => this.update());
  }

  update(): void {
    const { run } = this.tunnel;
    if (!run) return;
    const { appearance } = this.viewport;
    if (run !== this.prepared) this.prepare(true);
    const turbulent = !['laminar', 'euler'].includes(run.case.flow.model);
    this.field.querySelector<HTMLOptionElement>('[value=eddy-viscosity]')!.disabled = !turbulent;
    const field = ((turbulent || this.chosen !== 'eddy-viscosity') && this.chosen) || defaultField(run.firstCase);
    if (appearance.field !== field || this.field.value === '') this.field.value = field;
    appearance.field = field;
    byId<HTMLInputElement>('mean').disabled = run.steady;

    const averaged = appearance.mean && !run.steady ? `, mean of ${brief(run.renderer.keyframes.meanSpan, 2)} L/U` : '';
    const { stretch } = run.renderer.defaultView;
    const scale = colourScale(field, run.simulation.case, run.renderer.subject, appearance.contrast);
    this.showLegend(labels[field].join(', ') + averaged + (stretch ? ` (heights × ${stretch})` : ''), scale);
  }

  private prepare(restartsMean: boolean): void {
    const { run } = this.tunnel;
    const { appearance } = this.viewport;
    this.prepared = run;
    if (restartsMean && appearance.mean) run?.renderer.keyframes.restartMean();
    if (!run) return;
    this.countCompiling(1);
    void run.renderer
      .prepare(appearance)
      .then(() => this.viewport.invalidate(), report)
      .finally(() => this.countCompiling(-1));
  }

  /** An overlay is left out of the picture until it is compiled. */
  private countCompiling(change: number): void {
    this.compiling += change;
    byId('look').ariaBusy = String(this.compiling > 0);
  }

  private showLegend(title: string, scale: ColourScale): void {
    const key = JSON.stringify([title, scale]);
    if (key === this.legendKey) return;
    this.legendKey = key;
    const spread = (count: number) => Array.from({ length: count }, (_, at) => at / (count - 1));
    const tick = (place: number) => scale.centre + toDigits(valueOnBar(scale, place) - scale.centre, 2);
    const colours = spread(33).map((place) => `rgb(${colourAt(scale.map, place)})`);
    const ticks = spread(5).map((place) => brief(tick(place), 5));
    this.legend = { title, colours, ticks };
    setText(byId('legend-title'), title);
    byId('legend-bar').style.background = `linear-gradient(to right, ${colours})`;
    byId('legend-ticks').replaceChildren(...ticks.map((text) => element('span', {}, text)));
  }
}
