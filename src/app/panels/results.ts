import { publishedFor } from '../../analysis/published.ts';
import type { Regime } from '../../analysis/signals/settling.ts';
import { warningsFor } from '../../case/warnings.ts';
import { byId, element, row, setText } from '../dom.ts';
import { bodyColour } from '../model/body-colours.ts';
import type { LiveRun } from '../model/live-run.ts';
import { coarseness } from '../model/quality.ts';
import type { Selection } from '../model/selection.ts';
import { tableByBody, tableOfOne, type ResultTable } from './result-tables.ts';
import { isSettledRegime } from '../../analysis/signals/settling.ts';

const regimes: Record<Regime, string> = {
  steady: 'Steady',
  periodic: 'Periodic',
  developing: 'Still settling',
  decaying: 'Dying out',
  irregular: 'Irregular',
};
const steadyStates = { running: 'Converging', converged: 'Converged', stalled: 'Not steady' };
const stalled = 'The flow does not settle. Pick an unsteady scheme under Numerics.';
let shownShape = '';

/** The numbers so far, beside published ones wherever those apply. */
export function showResults(run: LiveRun, selection: Selection): void {
  const setup = run.case;
  const { convergence } = run.simulation;
  const summary = run.steady || !run.hasBody ? undefined : run.record.summarize(setup, run.timeScale);
  const published = publishedFor(setup);
  showTable(
    (setup.bodies?.length ?? 0) > 1 ? tableByBody(run, summary) : tableOfOne(run, summary, published),
    selection,
  );

  const isSettled = summary ? isSettledRegime(summary.regime) : convergence === 'converged';
  byId('results').classList.toggle('unsettled', !isSettled && (run.hasBody || run.steady));
  setText(
    byId('regime'),
    summary ? regimes[summary.regime] : run.steady ? steadyStates[convergence] : 'No body, so no forces',
  );
  setText(byId('source'), published?.source ?? '');
  const cautions = [
    convergence === 'stalled' && stalled,
    coarseness(setup),
    ...warningsFor(setup, run.shape),
    ...run.simulation.warnings,
  ];
  setText(byId('caution'), cautions.filter(Boolean).join(' '));
}

/** Rows are made anew only when their names change, so that a body's button keeps the focus. */
function showTable({ headings, lines, bodyCount }: ResultTable, selection: Selection): void {
  const rows = byId<HTMLTableSectionElement>('result-rows');
  const shape = JSON.stringify([headings, lines.map(([name]) => name), bodyCount]);
  if (shape !== shownShape) {
    const buttonOf = (name: string, at: number) => {
      const onclick = () => selection.set(selection.name === name ? undefined : name);
      const button = element('button', { className: 'body-name', title: name, onclick }, name);
      button.style.setProperty('--colour', bodyColour(at));
      return button;
    };
    byId('result-headings').replaceChildren(byId('regime'), ...headings.map((text) => element('th', {}, text)));
    rows.replaceChildren(
      ...lines.map(([name], at) => row('td', [at < bodyCount ? buttonOf(name, at) : name, ...headings])),
    );
    byId('results').classList.toggle('by-body', bodyCount > 0);
    shownShape = shape;
  }
  lines.forEach(([name, ...values], at) => {
    const [first, ...cells] = rows.rows[at].cells;
    cells.forEach((cell, column) => setText(cell, values[column] ?? ''));
    if (at < bodyCount) first.firstElementChild!.ariaPressed = String(name === selection.name);
  });
}
