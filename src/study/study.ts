import type { Problem, ReadFile } from '../case/problem.ts';
import type { CaseInput } from '../case/schema.ts';
import { defaultScheme, isTimeScheme, type TimeScheme } from '../case/schemes.ts';
import { InputError, WakelineError } from '../base/errors.ts';
import type { CsvCell } from '../formats/csv.ts';
import type { Plot } from '../formats/svg-plot.ts';
import { hasBody } from '../grid/blocks.ts';
import type { Snapshot } from '../case/snapshot.ts';
import { toDigits } from '../base/to-digits.ts';

export interface StudyRequest {
  device: GPUDevice;
  input: CaseInput;
  readFile?: ReadFile;
  /** A developed flow to start from, in place of running the case until it settles. */
  start?: Snapshot;
  /** The schemes to compare, in place of the study's own choice. */
  schemes?: TimeScheme[];
  /** How much finer a finer grid is, along each direction. */
  refinement?: number;
  signal?: AbortSignal;
  /** Told of each run as it ends. */
  onProgress?: (text: string) => void;
}

export interface StudyResult {
  /** One for each run, all with the same keys. */
  records: Record<string, CsvCell>[];
  /** By the name of the file. */
  plots: Record<string, Plot>;
  /** The findings in short: a header, then rows. */
  table: string[][];
  notes: string[];
}

/** The schemes that were asked for, or else the case's own. */
export function schemesOf({ schemes, input }: StudyRequest): TimeScheme[] {
  const own = input.time?.scheme;
  return schemes ?? [own !== undefined && isTimeScheme(own) ? own : defaultScheme];
}

export type Study = (request: StudyRequest) => Promise<StudyResult>;

export class InterruptedError extends WakelineError {
  override name = 'InterruptedError';

  constructor() {
    super('The study was interrupted.');
  }
}

/** A number for a table, or a dash where there is none. */
export function shown(value: number | undefined, digits = 2): string {
  if (value === undefined || !Number.isFinite(value)) return '-';
  return value !== 0 && Math.abs(value) < 0.01 ? value.toExponential(digits - 1) : String(toDigits(value, digits));
}

export function checkHasBody({ blocks }: Problem): void {
  if (!hasBody(blocks)) throw new InputError('This study compares the forces on a body, and the case has none.');
}
