import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeCheckpoint } from '../../case/checkpoint.ts';
import { csvTable } from '../../formats/csv.ts';
import { encodePng } from '../../formats/png.ts';
import { decodePvd, encodePvd, fieldFiles, type SeriesEntry } from '../../formats/vtk.ts';
import type { History } from '../../simulation/history/history.ts';
import type { FieldName } from '../../render/fields.ts';
import { renderPicture } from '../../render/picture.ts';
import { surfaceColumns, type BlockFields } from '../../base/results.ts';
import type { Summary } from '../../simulation/run.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { makeWritableFolder, writeAtomically, writeJson, writing } from '../files.ts';
import { resultNames, setAside } from './folder.ts';
import { RowFile } from './row-file.ts';
import { forceHeader, forceRow, sampleOfRow } from '../../base/force-table.ts';
import { withoutTables } from '../../case/motion/fill-motion.ts';

const probeQuantities = ['density', 'velocityX', 'velocityY', 'pressure'] as const;
const pictureSize = { width: 1280, height: 640 };

/** Writes a run into its folder as it goes. What the folder holds up to the simulation's time is continued. */
export class ResultWriter {
  readonly #simulation: Simulation;
  readonly #folder: string;
  readonly #forces: RowFile;
  readonly #residuals?: RowFile;
  readonly #probes?: RowFile;
  readonly #series: SeriesEntry[] = [];
  #checkpointAt = performance.now();

  /** The forces that the folder already holds are added to `history`. */
  constructor(simulation: Simulation, folder: string, history?: History) {
    this.#simulation = simulation;
    this.#folder = folder;
    const { time, output } = simulation.case;
    // An earlier summary is removed, since a summary means that the run has ended.
    writing(folder, () => rmSync(this.#path('summary'), { force: true }));
    writeJson(this.#path('case'), withoutTables(simulation.autoCase ?? simulation.case));
    if (output.fieldInterval) makeWritableFolder(this.#path('seriesFolder'));
    if (output.frameInterval) makeWritableFolder(this.#path('frameFolder'));
    if (existsSync(this.#path('series'))) {
      this.#series = decodePvd(readFileSync(this.#path('series'), 'utf8')).filter(
        (entry) => entry.time <= simulation.time,
      );
    }

    this.#forces = this.#openRows('forces', forceHeader(simulation.sample), (row) =>
      history?.add(sampleOfRow(row, simulation.sample)),
    );
    if (time.scheme === 'steady')
      this.#residuals = this.#openRows('residuals', ['cycle', 'residual', 'cl', 'cd', 'cm']);
    if (output.probes.length > 0) {
      const columns = output.probes.flatMap((_, index) => probeQuantities.map((quantity) => `${quantity}${index + 1}`));
      this.#probes = this.#openRows('probes', ['time', ...columns]);
    }
  }

  /** The next time at which a field or a frame is due. */
  nextStop(time: number): number {
    const { fieldInterval, frameInterval } = this.#simulation.case.output;
    const next = (interval?: number) => (interval ? (Math.floor(time / interval + slack) + 1) * interval : Infinity);
    return Math.min(next(fieldInterval), next(frameInterval));
  }

  /** Writes the simulation's present sample, and whatever else is due. */
  async record(): Promise<void> {
    const simulation = this.#simulation;
    const { sample } = simulation;
    const { output } = simulation.case;
    this.#forces.append(forceRow(sample));
    this.#residuals?.append([sample.time, sample.residual, sample.cl, sample.cd, sample.cm]);
    if (this.#probes) {
      const probes = await simulation.readProbes();
      this.#probes.append([
        sample.time,
        ...probes.flatMap((probe) => probeQuantities.map((quantity) => probe[quantity])),
      ]);
    }
    if (multipleOf(output.fieldInterval, sample.time) !== undefined) await this.#extendSeries();
    const frame = multipleOf(output.frameInterval, sample.time);
    if (frame !== undefined) await this.#writePicture(join(this.#path('frameFolder'), `${padded(frame)}.png`));
    if (performance.now() - this.#checkpointAt >= 1000 * output.checkpointSeconds) await this.#writeCheckpoint();
  }

  /** Writes the final results. The summary comes last, so that a folder which has one is complete. */
  async finish(summary: Summary & { adapter: string }): Promise<void> {
    const simulation = this.#simulation;
    await this.#writeCheckpoint();
    const surface = await simulation.readSurface();
    writeAtomically(this.#path('surface'), csvTable(surfaceColumns(surface), surface));
    this.#writeFields('flow', await simulation.readBlocks());
    const average = await simulation.readAverageBlocks();
    if (average) this.#writeFields('average', average);
    await this.#writePicture(this.#path('picture'));
    if (simulation.case.flow.mach > 1) await this.#writePicture(this.#path('schlieren'), 'schlieren');
    writeJson(this.#path('summary'), summary);
  }

  /** Under `auto`: gives the writer of the run in time. Of the steady phase's rows, only the residuals are kept. */
  goOnInTime(): ResultWriter {
    this.close();
    for (const name of ['forces', 'probes'] as const)
      writing(this.#folder, () => rmSync(this.#path(name), { force: true }));
    return new ResultWriter(this.#simulation, this.#folder);
  }

  close(): void {
    for (const rows of [this.#forces, this.#residuals, this.#probes]) rows?.close();
  }

  async #writeCheckpoint(): Promise<void> {
    // The rows go to the disk first, so that a checkpoint is never ahead of them.
    for (const rows of [this.#forces, this.#residuals, this.#probes]) rows?.flush();
    writeAtomically(this.#path('checkpoint'), encodeCheckpoint(await this.#simulation.snapshot()));
    this.#checkpointAt = performance.now();
  }

  async #extendSeries(): Promise<void> {
    const { time } = this.#simulation;
    if (this.#series.at(-1)?.time === time) return;
    const stem = `${resultNames.seriesFolder}/${padded(this.#series.length)}`;
    const file = this.#writeFields(stem, await this.#simulation.readBlocks());
    this.#series.push({ time, file });
    writeAtomically(this.#path('series'), encodePvd(this.#series));
  }

  /** Writes the fields of all blocks, and gives the name of the file that a viewer should open. */
  #writeFields(stem: string, blocks: BlockFields[]): string {
    const files = fieldFiles(stem, blocks, this.#simulation.time);
    makeWritableFolder(dirname(join(this.#folder, files[0][0])));
    for (const [path, bytes] of files) writeAtomically(join(this.#folder, path), bytes);
    return files[files.length - 1][0];
  }

  async #writePicture(path: string, field: FieldName = 'vorticity'): Promise<void> {
    const pixels = await renderPicture(this.#simulation, { ...pictureSize, field });
    writeAtomically(path, encodePng(pixels, pictureSize.width, pictureSize.height));
  }

  #openRows(name: keyof typeof resultNames, columns: readonly string[], onKept?: (row: number[]) => void): RowFile {
    if (!RowFile.fits(this.#path(name), columns)) setAside(this.#folder, [resultNames[name]]);
    return new RowFile(this.#path(name), columns, this.#simulation.time, onKept);
  }

  #path(name: keyof typeof resultNames): string {
    return join(this.#folder, resultNames[name]);
  }
}

/** The share of an interval within which a time counts as its multiple. */
const slack = 1e-7;

/** Which multiple of the interval the time is, if it is one. */
function multipleOf(interval: number | undefined, time: number): number | undefined {
  if (interval === undefined) return undefined;
  const multiple = Math.round(time / interval);
  return Math.abs(time / interval - multiple) < slack ? multiple : undefined;
}

function padded(number: number): string {
  return String(number).padStart(6, '0');
}
