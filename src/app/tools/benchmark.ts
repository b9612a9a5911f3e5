import { presets } from '../../case/presets.ts';
import { cellCountOf } from '../../grid/blocks.ts';
import { Simulation } from '../../simulation/simulation.ts';
import { measureKernels } from '../../study/bench/kernels.ts';
import { lineCells, lineHeadings, measureLines } from '../../study/bench/lines.ts';
import { element, openDialog, row } from '../dom.ts';
import { Mesher } from '../model/mesher.ts';
import type { Quality } from '../model/request.ts';
import { messageOf } from '../notices.ts';
import { brief, grouped } from '../numbers.ts';
import type { Context } from '../context.ts';
import { copy } from './files/download.ts';

interface Plan {
  qualities: Quality[];
  steps: number;
  cellCounts: number[];
  lineCellCounts: number[];
}

/** An emulated device would take minutes over the larger sizes. */
const plans: Record<'hardware' | 'software', Plan> = {
  hardware: {
    qualities: ['draft', 'standard', 'fine'],
    steps: 32,
    cellCounts: [6e3, 25e3, 1e5, 4e5],
    lineCellCounts: [6e3, 25e3, 1e5, 4e5],
  },
  software: { qualities: ['draft'], steps: 4, cellCounts: [6e3], lineCellCounts: [400] },
};

export function openBenchmark({ tunnel }: Context): void {
  const { device, adapter, software } = tunnel.gpu;
  const plan = plans[software ? 'software' : 'hardware'];
  const start = element('button', { className: 'primary' }, 'Measure this device');
  const status = element('p', { role: 'status' });
  const tables = element('div', { className: 'tables' });
  const result = element('textarea', { rows: 6, readOnly: true, ariaLabel: 'Result', hidden: true });
  const copyResult = element('button', { hidden: true, onclick: () => copy(result, copyResult) });
  const dialog = openDialog(
    'Benchmark',
    element(
      'p',
      {},
      `Times the solver on ${adapter}${software ? ', which is emulated on the CPU' : ''}. Nothing is sent anywhere.`,
    ),
    element('div', { className: 'actions' }, start, copyResult, status),
    tables,
    result,
  );
  dialog.addEventListener('close', tunnel.hold());

  const lines: string[] = [];
  const table = (headings: string[]) => {
    const made = tables.appendChild(element('table', {}, row('th', headings)));
    const markdown = (cells: string[]) => `| ${cells.join(' | ')} |`;
    lines.push('', markdown(headings), markdown(headings.map(() => '---:')));
    return (cells: string[]) => (made.append(row('td', cells)), void lines.push(markdown(cells)));
  };

  async function measure(): Promise<void> {
    await tunnel.run?.stepFinished();
    const addRun = table(['Cylinder, Re 100', 'Cells', 'ms a step', 'L/U a second']);
    for (const quality of plan.qualities) {
      if (dialog.open) addRun([quality, ...(await timeCylinder(device, quality, plan.steps))]);
    }
    const addKernels = table(['Cells', 'Residual, ns a cell', 'Cycle, ns a cell', 'Copy, GB/s', 'Bytes a cell']);
    for (const count of plan.cellCounts) {
      if (!dialog.open) return;
      const [{ cells, residualNs, cycleNs, copyGbPerS, bytesPerCell }] = await measureKernels(device, [count]);
      addKernels([grouped(cells), brief(residualNs), brief(cycleNs), brief(copyGbPerS), grouped(bytesPerCell)]);
    }
    const addLines = table(lineHeadings);
    for (const count of plan.lineCellCounts) {
      if (!dialog.open) return;
      for (const measured of await measureLines(device, count)) addLines(lineCells(measured));
    }
  }

  start.onclick = async () => {
    start.disabled = result.hidden = copyResult.hidden = true;
    status.textContent = 'Measuring…';
    tables.replaceChildren();
    lines.splice(0, lines.length, `Wakeline benchmark on ${adapter}`, navigator.userAgent);
    try {
      await measure();
      result.value = lines.join('\n');
      copyResult.textContent = 'Copy the result';
      result.hidden = copyResult.hidden = false;
      status.textContent = 'Done.';
    } catch (error) {
      status.textContent = messageOf(error);
    }
    start.disabled = false;
  };
}

async function timeCylinder(device: GPUDevice, quality: Quality, steps: number): Promise<string[]> {
  const mesher = new Mesher();
  const problem = (await mesher.prepare({ input: presets.cylinder.input, quality }).finally(() => mesher.dispose()))!;
  const simulation = await Simulation.create(device, problem);
  try {
    // The first step pays for compiling.
    const { time } = await simulation.step();
    const began = performance.now();
    for (let step = 0; step < steps; step++) await simulation.step();
    const milliseconds = performance.now() - began;
    const rate = (1000 * (simulation.time - time)) / milliseconds;
    return [grouped(cellCountOf(problem.blocks)), brief(milliseconds / steps), brief(rate)];
  } finally {
    simulation.dispose();
  }
}
