import { dirname } from 'node:path';
import { Command } from 'commander';
import { writePlot3d } from '../../formats/plot3d/plot3d.ts';
import { describeQuality, gridQuality } from '../../grid/quality.ts';
import { describeGrid } from '../../grid/describe.ts';
import { makeWritableFolder, writeAtomically } from '../files.ts';
import { loadCase, loadProblem, takesCase, type CaseOptions } from '../load-case.ts';
import { note } from '../terminal.ts';

export const meshCommand = takesCase(new Command('mesh'))
  .description("write a case's grid as formatted 2D Plot3D, and report its quality")
  .requiredOption('--out <file>', 'the grid file, such as grid.p2dfmt')
  .action(async (source: string, options: CaseOptions & { out: string }) => {
    const { blocks, warnings } = await loadProblem(await loadCase(source, options.set));
    makeWritableFolder(dirname(options.out));
    writeAtomically(options.out, writePlot3d(blocks));
    for (const warning of warnings) note(`Warning: ${warning}`);
    console.log(`${describeGrid(blocks)}\n${describeQuality(gridQuality(blocks))}\nThe grid is in ${options.out}.`);
  });
