import { isSameData } from '../../base/same-data.ts';
import type { Context } from '../context.ts';
import { element, openDialog, row, setText } from '../dom.ts';
import { coarseness } from '../model/quality.ts';
import { messageOf } from '../notices.ts';
import { brief, fixed, numberIn } from '../numbers.ts';
import { describeRequest } from '../panels/masthead.ts';
import { Plot } from '../panels/plot.ts';
import { download, fileStem } from './files/download.ts';
import { anglesOf, Polar, type PolarPoint } from './polar.ts';

function introductionTo({ request: { input } }: Polar): string {
  const withoutSteadyFlow =
    input.time?.scheme === 'steady'
      ? 'An angle with no steady flow gets no answer. For a mean over time there, set Solve for to Automatic under Scene.'
      : 'Where there is no steady flow, the forces are a mean over time, which takes much longer.';
  return `The scene on show is solved at each angle of attack. ${withoutSteadyFlow} The points are kept until the scene changes.`;
}

let kept: Polar | undefined;

export function openPolar({ tunnel }: Context): void {
  const fresh = new Polar(tunnel.request);
  const isSame = kept?.request.quality === fresh.request.quality && isSameData(kept.request.input, fresh.request.input);
  const polar = (kept = isSame && kept?.request.files === fresh.request.files ? kept! : fresh);
  const boxes = Object.entries({ From: '0', To: '12', Step: '2' }).map(([label, value]) => {
    const box = element('input', { value, size: 4 });
    return { box, label, view: element('label', {}, `${label} `, box) };
  });
  const start = element('button', { className: 'primary' }, 'Compute');
  const save = element('button', { onclick: () => download(`${stem}-polar.csv`, polar.csv()) }, 'Save as CSV');
  const stem = fileStem(describeRequest(tunnel.request).title);
  const status = element('p', { className: 'verdict' });
  const holders = [0, 1].map(() => element('div', { className: 'polar-plot', role: 'img' }));
  const rows = element('tbody');
  const dialog = openDialog(
    'Polar',
    element('p', {}, introductionTo(polar)),
    element('div', { className: 'actions' }, ...boxes.map(({ view }) => view), start, save, status),
    element('p', { className: 'caution' }, (tunnel.run && coarseness(tunnel.run.case)) ?? ''),
    element('div', { className: 'lanes' }, ...holders),
    element(
      'table',
      { className: 'polar-table' },
      element('thead', {}, row('th', ['Angle', 'Lift', 'Drag', 'Moment', 'Flow'])),
      rows,
    ),
  );
  dialog.classList.add('broad');
  const plots = holders.map((holder) => new Plot(holder));

  let shownPoints = -1;
  function show(): void {
    const { points } = polar;
    if (points.length === shownPoints) return;
    shownPoints = points.length;
    save.disabled = points.length === 0;
    rows.replaceChildren(...points.map((point) => row('td', cellsOf(point))));
    const answered = points.flatMap(({ alpha, answer }) =>
      answer ? [{ alpha, cl: answer.cl.mean, cd: answer.cd.mean }] : [],
    );
    (['alpha', 'cd'] as const).forEach((key, at) => {
      const xLabel = key === 'alpha' ? 'angle of attack, degrees' : 'drag';
      const curve = {
        label: 'Lift',
        x: answered.map((point) => point[key]),
        y: answered.map(({ cl }) => cl),
        dotted: true,
      };
      plots[at].show(
        answered.length > 0
          ? { xLabel, curves: [curve] }
          : `Lift against ${xLabel.split(',')[0]} will be plotted here.`,
      );
    });
  }

  let running: AbortController | undefined;
  start.onclick = async () => {
    if (running) return running.abort();
    const { signal } = (running = new AbortController());
    const release = tunnel.hold();
    setText(start, 'Stop');
    try {
      const [from, to, step] = boxes.map(({ box, label }) => numberIn(box.value, label));
      await polar.compute(
        tunnel.gpu.device,
        anglesOf(from, to, step),
        signal,
        (progress) => (setText(status, progress), show()),
      );
      setText(status, signal.aborted ? 'Stopped.' : 'Done.');
    } catch (error) {
      setText(status, messageOf(error));
    }
    release();
    running = undefined;
    setText(start, 'Compute');
  };
  dialog.addEventListener('close', () => (running?.abort(), plots.forEach((plot) => plot.dispose())));
  show();
}

function cellsOf({ alpha, status, answer, message }: PolarPoint): string[] {
  const angle = `${brief(alpha, 6)}°`;
  if (!answer) return [angle, '', '', '', message ?? (status === 'done' ? 'It did not settle.' : status)];
  const { cl, cd, cm, regime } = answer;
  return [
    angle,
    fixed(cl.mean, 4),
    fixed(cd.mean, 5),
    fixed(cm.mean, 4),
    regime === 'steady' ? 'Steady' : 'Mean over time',
  ];
}
