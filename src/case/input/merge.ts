// Lays one case over another, as a preset, a case file and `--set` options are laid over each other.

import { InputError } from '../../base/errors.ts';
import { gridSizeKeys } from './check.ts';
import { propertiesOf, type FluidName } from '../fluids.ts';
import { parseCase } from './parse.ts';
import type { CaseInput } from '../schema.ts';
import { plainName } from './nearest-name.ts';
import { hasTransition } from '../transition.ts';
import { defaultScheme, seeksSteadyFlow } from '../schemes.ts';
import { hasDefaultSceneCentre, isSaved } from './is-saved.ts';

type Sections = Record<string, Record<string, unknown>>;

/** Pairs of keys of which a case has one or the other. */
const alternatives = [
  ['time', 'step', 'tolerance'],
  ['solver', 'tolerance', 'iterations'],
  ['body', 'file', 'points'],
  ['motion', 'file', 'table'],
];

/** What an entry of a list keeps when its kind changes. */
const keysOfAnyKind = ['name', 'size', 'angle', 'at', 'motion', 'block', 'edge', 'from', 'to'];

/**
 * Returns `base` with the keys of `over` laid on it. Keys of `base` that no longer apply are dropped. Neither argument
 * is changed.
 */
export function mergeCases(base: CaseInput, over: CaseInput): CaseInput {
  const kept = sectionsOf(base);
  const laid = sectionsOf(over);
  for (const [section, one, other] of alternatives) {
    if (laid[section]?.[one] !== undefined) delete kept[section]?.[other];
    if (laid[section]?.[other] !== undefined) delete kept[section]?.[one];
  }
  for (const section of ['body', 'motion']) {
    const [kind, oldKind] = [laid[section]?.kind, kept[section]?.kind];
    if (kind !== undefined && oldKind !== undefined && kind !== oldKind) delete kept[section];
  }
  // Only Spalart-Allmaras has transition, and only transition feels the stream's turbulence.
  if ((over.flow?.model ?? 'spalart-allmaras') !== 'spalart-allmaras') delete kept.flow?.transition;
  if (hasTransition(base) && (over.flow?.transition ?? kept.flow?.transition ?? 'none') === 'none')
    delete kept.flow?.turbulenceIntensity;
  // Units set these two numbers anew.
  if (over.units) for (const key of ['reynolds', 'mach']) delete kept.flow?.[key];
  // The wake runs where the stream does.
  if ((over.flow?.alpha ?? base.flow?.alpha) !== base.flow?.alpha) delete kept.grid?.wakeAngle;
  const { file } = over.grid ?? {};
  if (file !== undefined) {
    delete kept.body;
    for (const key of gridSizeKeys) delete kept.grid?.[key];
  }
  const replacesFile = file === undefined ? over.body?.kind !== undefined : file !== (base.grid?.file ?? file);
  if (replacesFile) {
    delete kept.grid?.file;
    delete kept.grid?.boundaries;
    delete kept.grid?.map;
  }
  if (over.bodies) delete kept.body;
  if (over.body?.kind !== undefined || (file !== undefined && (kept.domain || base.bodies?.length))) {
    delete kept.domain;
    delete kept.bodies;
  }
  if (isSaved(base)) for (const [section, key] of outdatedDefaults(base, over)) delete kept[section]?.[key];
  return overlay(kept, laid);
}

/** The keys of a saved case that were filled in for a kind of scheme, or for a body, which `over` replaces. */
function outdatedDefaults(base: CaseInput, over: CaseInput): string[][] {
  const [before = defaultScheme, after = before] = [base.time?.scheme, over.time?.scheme];
  const keys: string[] = [];
  if (seeksSteadyFlow(before) !== seeksSteadyFlow(after))
    keys.push('solver.tolerance', 'solver.iterations', 'solver.maxIterations', 'solver.levels', 'solver.cycle');
  if ((before === 'steady') !== (after === 'steady'))
    keys.push('solver.maxIterations', 'time.maxDuration', 'start.kick');
  const replacesBody = (over.body?.kind ?? base.body?.kind) !== base.body?.kind;
  if (replacesBody || (over.bodies && (base.body || hasDefaultSceneCentre(base)))) keys.push('flow.momentCentre');
  return keys.map((key) => key.split('.'));
}

/**
 * The case that `KEY=VALUE` settings spell out. VALUE is JSON, or else a string. A repeated key keeps its last value.
 * A setting of one entry of a list, such as `bodies.1.at`, gives the whole list, with the other entries from `base`.
 */
export function parseSettings(settings: readonly string[], option = '--set', base: CaseInput = {}): CaseInput {
  return settings.reduce<CaseInput>((sofar, setting) => {
    const split = setting.indexOf('=');
    if (split < 1) throw new InputError(`${option} ${setting}: write KEY=VALUE, such as flow.reynolds=150.`);
    const keys = setting.slice(0, split).trim().split('.');
    const known = overlay(sectionsOf(base), sectionsOf(sofar));
    const nested = withSetting(known, keys, parseValue(setting.slice(split + 1)), `${option} ${keys.join('.')}`);
    return overlay(sectionsOf(sofar), sectionsOf(parseCase(nested, option)));
  }, {});
}

/**
 * Builds the nested objects that hold `value` at the path `keys`. A list is replaced as a whole, so inside one the rest
 * of `old` is kept.
 */
function withSetting(old: unknown, keys: string[], value: unknown, where: string, isInList = false): unknown {
  if (keys.length === 0) return value;
  const [key, ...inner] = keys;
  if (/^\d+$/.test(key)) {
    const list: unknown[] = Array.isArray(old) ? [...old] : blankList(where);
    const position = Number(key);
    if (position > list.length) {
      throw new InputError(`${where}: the list has ${list.length} entries, which are counted from 0.`);
    }
    list[position] = withSetting(list[position], inner, value, where, true);
    return list;
  }
  const entries = Object.entries(typeof old === 'object' && !Array.isArray(old) ? (old ?? {}) : {});
  const [name, before] = entries.find(([known]) => plainName(known) === plainName(key)) ?? [key];
  const changesKind = name === 'kind' && before !== value;
  const kept = isInList ? entries.filter(([known]) => !changesKind || keysOfAnyKind.includes(known)) : [];
  return { ...Object.fromEntries(kept), [name]: withSetting(before, inner, value, where, isInList) };
}

/** A body's place is the origin until it is given. Any other list starts empty. */
function blankList(where: string): unknown[] {
  return /\.at\.\d+$/.test(where) ? [0, 0] : [];
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function sectionsOf(input: CaseInput): Sections {
  const sections: Sections = {};
  for (const [name, section] of Object.entries(input)) {
    if (typeof section !== 'object') continue;
    const given = Object.entries(section).filter(([, value]) => value !== undefined);
    sections[name] = Array.isArray(section) ? (section as never) : Object.fromEntries(given);
  }
  return sections;
}

function overlay(under: Sections, over: Sections): CaseInput {
  const merged = { ...under };
  for (const [name, section] of Object.entries(over)) {
    merged[name] = Array.isArray(section) ? section : { ...under[name], ...section };
  }
  for (const [key, side] of Object.entries(over.domain ?? {}))
    merged.domain[key] = overlaidSide(under.domain?.[key], side);
  // A spring that is given only some keys keeps its others.
  for (const key of ['x', 'y', 'angle']) {
    const [old, keys] = [under.motion?.[key], over.motion?.[key]];
    if (typeof old === 'object' && typeof keys === 'object') merged.motion[key] = { ...old, ...keys };
  }
  // So does a fluid, also one that was given by its name.
  const [oldFluid, fluid] = [under.units?.fluid as FluidName | object | undefined, over.units?.fluid];
  if (oldFluid && typeof fluid === 'object') merged.units.fluid = { ...propertiesOf(oldFluid), ...fluid };
  return structuredClone(merged);
}

/** A side that is given only some keys keeps its others, unless it changes its kind. */
function overlaidSide(under: unknown, over: unknown): unknown {
  if (typeof over !== 'object' || Array.isArray(over) || !under) return over;
  const [old, keys] = [typeof under === 'string' ? { kind: under } : under, over] as { kind?: string }[];
  return (keys.kind ?? old.kind) === (old.kind ?? keys.kind) ? { ...old, ...keys } : keys;
}
