import { join } from 'node:path';
import { Command } from 'commander';
import type { Case } from '../../case/schema.ts';
import type { Snapshot } from '../../case/snapshot.ts';
import { openDevice } from '../device.ts';
import { claimFolder, resultNames } from '../output/folder.ts';
import { loadCase, loadProblem, takesCase, type CaseOptions } from '../load-case.ts';
import { describeProblem, describeStretch, describeSummary } from '../output/report.ts';
import { loadRestart, runIntoFolder } from '../output/run-into-folder.ts';
import { exitCodeOfStatus, interruptSignal, note } from '../terminal.ts';
import type { Summary } from '../../simulation/run.ts';
import { toDigits } from '../../base/to-digits.ts';

interface Options extends CaseOptions {
  restart?: string;
  out?: string;
}

export const runCommand = takesCase(new Command('run'))
  .description('solve one case')
  .option('--restart <checkpoint>', 'go on from a checkpoint; time.duration counts from its time')
  .option('--out <folder>', 'where the results go (default: results/CASE)')
  .action(async (source: string, options: Options) => {
    const signal = interruptSignal();
    const loaded = await loadCase(source, options.set);
    const folder = options.out ?? join('results', loaded.name);
    const restart = options.restart === undefined ? undefined : await loadRestart(options.restart, folder);
    const problem = await loadProblem(loaded, restart?.snapshot);
    const release = claimFolder(folder);
    try {
      const device = await openDevice();
      note(describeProblem(problem, device));
      for (const warning of problem.warnings) note(`Warning: ${warning}`);
      const summary = await runIntoFolder(device, { folder, problem, restart, signal });
      console.log(`\n${describeSummary(summary, problem)}\nResults are in ${folder}.`);
      const stretch = describeStretch(problem);
      if (stretch) console.log(stretch);
      for (const warning of summary.warnings.slice(problem.warnings.length)) note(`Warning: ${warning}`);
      if (summary.message) note(summary.message);
      if (summary.status === 'interrupted')
        note(`To go on: ${resumeCommand(folder, problem.case, summary, restart?.snapshot)}`);
      process.exitCode = exitCodeOfStatus(summary.status);
    } finally {
      release();
    }
  });

/** The command line that finishes an interrupted run. */
function resumeCommand(
  folder: string,
  { time: { scheme, duration } }: Case,
  { time: reached, scheme: phase }: Summary,
  start?: Snapshot,
): string {
  const [savedCase, checkpoint] = [resultNames.case, resultNames.checkpoint].map((name) => join(folder, name));
  const command = `wakeline run ${quoted(savedCase)} --restart ${quoted(checkpoint)} --out ${quoted(folder)}`;
  if (duration === undefined || (phase ?? scheme) === 'steady') return command;
  // Time starts from 0 after a steady run.
  const end = duration + (start && start.case.time.scheme !== 'steady' ? start.time : 0);
  return `${command} --set time.duration=${toDigits(end - reached, 12)}`;
}

/** Quotes a path, so that the user's shell reads it as one word. */
function quoted(path: string): string {
  if (process.platform === 'win32') return /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
  return /^[\w./=+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
