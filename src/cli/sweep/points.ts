// Turns the `--vary` options of a sweep into its points, each of which is a whole case.

import { createHash } from 'node:crypto';
import { checkCase } from '../../case/input/check.ts';
import { mergeCases, parseSettings } from '../../case/input/merge.ts';
import { InputError } from '../../base/errors.ts';
import { limits } from '../../base/limits.ts';
import { withAbsolutePaths, type LoadedCase } from '../load-case.ts';
import { plainName } from '../../case/input/nearest-name.ts';
import type { CaseInput } from '../../case/schema.ts';
import { checkUnits } from '../../case/units.ts';
import { seeksSteadyFlow } from '../../case/schemes.ts';
import { toDigits } from '../../base/to-digits.ts';

/** One varied key. The values are as typed, so that 0012 stays 0012. */
export interface Axis {
  key: string;
  values: string[];
}

export interface SweepPoint extends LoadedCase {
  /** The point's value on each axis. */
  values: string[];
}

/** Reads `KEY=A,B,C` or `KEY=FROM:TO:STEP`. */
export function parseAxis(text: string, base: CaseInput = {}): Axis {
  const refuse = (cause: string): never => {
    throw new InputError(`--vary ${text.slice(0, 80)}: ${cause}.`);
  };
  const [, written, list] = /^([^=]+)=(.+)$/s.exec(text) ?? refuse('write KEY=A,B,C or KEY=FROM:TO:STEP');
  // Commas inside brackets or quotes belong to a value, such as a point, a formula or a side of a box.
  let depth = 0;
  const parted = list.replace(/"[^"]*"|[[\](){},]/g, (mark) => {
    depth += Number('[({'.includes(mark)) - Number('])}'.includes(mark));
    return mark === ',' && depth <= 0 ? '\0' : mark;
  });
  // NACA digits keep their leading zeros.
  const keepsZeros = /digits\s*$/i.test(written);
  const items = parted.split('\0').map((item) => item.trim());
  const values = items.flatMap((item) =>
    /^[-+.\de]*(:[-+.\de]*)+$/i.test(item) ? range(item, keepsZeros, refuse) : [item],
  );
  if (values.includes('')) refuse('a value is empty');
  if (new Set(values).size < values.length) refuse('a value is listed twice');
  // The key as the schema spells it, part by part.
  let setting: object = parseSettings([`${written}=${values[0]}`], '--vary', base);
  const parts = written.split('.').map((typed) => {
    const [part, inner] = Object.entries(setting).find(([key]) => plainName(key) === plainName(typed))!;
    setting = inner as object;
    return part;
  });
  return { key: parts.join('.'), values };
}

function range(text: string, keepsZeros: boolean, refuse: (cause: string) => never): string[] {
  const numbers = text.split(':').map((part) => (part === '' ? NaN : Number(part)));
  if (numbers.length !== 3 || !numbers.every(Number.isFinite)) refuse('a range is FROM:TO:STEP');
  const [from, to, step] = numbers;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (step === 0 || count < 1) refuse(`steps of ${step} never lead from ${from} to ${to}`);
  if (count > limits.sweepPoints) refuse(`that is ${count} points, and the limit is ${limits.sweepPoints}`);
  const width = keepsZeros ? text.indexOf(':') : 0;
  return Array.from({ length: count }, (_, index) => {
    const value = from + index * step;
    return String(Math.abs(value) < 1e-9 * Math.abs(step) ? 0 : toDigits(value, 12)).padStart(width, '0');
  });
}

/** Every combination of the axes, the first changing fastest. A point that is not a valid case refuses the whole sweep. */
export function sweepPoints(base: LoadedCase, axes: Axis[]): SweepPoint[] {
  const repeated = axes.find(({ key }, index) => axes.findIndex((other) => other.key === key) < index);
  if (repeated) throw new InputError(`--vary ${repeated.key} is given twice. List its values in one --vary.`);
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > limits.sweepPoints) {
    throw new InputError(`--vary asks for ${count} points, and the limit is ${limits.sweepPoints}.`);
  }
  const combinations = axes.reduce<string[][]>(
    (sofar, axis) => axis.values.flatMap((value) => sofar.map((values) => [...values, value])),
    [[]],
  );
  return combinations.map((values) => {
    const settings = values.map((value, index) => `${axes[index].key}=${value}`);
    const varied = withAbsolutePaths(parseSettings(settings, '--vary', base.input), '.');
    // Varied units replace the Reynolds and Mach numbers of the case, but must agree with those of the command line.
    if (varied.units) varied.flow = { ...base.overrides?.flow, ...varied.flow };
    const input = mergeCases(base.input, varied);
    try {
      checkCase(input);
      checkUnits(input);
    } catch (error) {
      throw base.blame(error);
    }
    return { ...base, name: folderName(settings), input, values };
  });
}

/** The position of `flow.alpha` among the axes, if any of these points seeks a steady flow and so lies on a polar. */
export function polarAxis(axes: Axis[], points: SweepPoint[]): number | undefined {
  const along = axes.findIndex(({ key }) => key === 'flow.alpha');
  return along >= 0 && points.some(({ input }) => seeksSteadyFlow(input.time?.scheme)) ? along : undefined;
}

/** A name for a point's folder that is safe on every file system, and different for different settings. */
function folderName(settings: string[]): string {
  const plain = settings.join('_');
  const safe = plain.replace(/[^\w=.+-]/g, '-');
  if (safe === plain && safe.length <= 120) return safe;
  return `${safe.slice(0, 50)}${safe.slice(50).slice(-50)}_${createHash('sha256').update(plain).digest('hex').slice(0, 8)}`;
}
