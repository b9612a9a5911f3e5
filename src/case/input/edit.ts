// Changes to a case that also drop the keys which the change has made wrong.

import type { CaseInput, Scheme } from '../schema.ts';
import { seeksSteadyFlow } from '../schemes.ts';
import { isSaved } from './is-saved.ts';
import { mergeCases } from './merge.ts';

/** A copy without some keys, such as `time.step`, or whole sections. */
export function without(input: CaseInput, ...keys: string[]): CaseInput {
  const sections = mergeCases(input, {}) as Record<string, Record<string, unknown>>;
  for (const [section, key] of keys.map((path) => path.split('.'))) {
    if (key !== undefined) delete sections[section]?.[key];
    if (key === undefined || Object.keys(sections[section] ?? {}).length === 0) delete sections[section];
  }
  return sections;
}

/** The same flow, or after a box the default one, past another body, on a grid made for it. */
export function withBody(input: CaseInput, body: CaseInput['body']): CaseInput {
  // A box's stream and scheme would mislead: its steady solver finds no street behind a body.
  const flow = input.domain ? {} : without(input, 'body', 'bodies', 'grid', 'flow.momentCentre', 'flow.referenceArea');
  return mergeCases(flow, { body });
}

/**
 * The same flow under another scheme, or with none given, under the default one. A step or a tolerance suits only the
 * scheme that it was chosen for. Between a steady run and one in time, durations and counts change their meaning too.
 */
export function withScheme(input: CaseInput, scheme?: Scheme): CaseInput {
  const differ = (test: (one?: Scheme) => boolean) => test(input.time?.scheme) !== test(scheme);
  let rest = without(input, 'time.scheme', 'time.step', 'time.tolerance');
  // A saved case has the default kick of its own scheme.
  if (differ((one) => one === 'steady'))
    rest = without(
      rest,
      'time',
      'output.averageFrom',
      'solver.maxIterations',
      ...(isSaved(input) ? ['start.kick'] : []),
    );
  if (differ(seeksSteadyFlow)) rest = { ...without(rest, 'solver'), ...solverOfAnyScheme(input) };
  return scheme ? mergeCases(rest, { time: { scheme } }) : rest;
}

/** The section `solver`, with only the keys that suit every scheme. It is left out if the case sets none of them. */
export function solverOfAnyScheme({ solver: { lines, smoother } = {} }: CaseInput): Pick<CaseInput, 'solver'> {
  return lines || smoother ? { solver: { ...(smoother && { smoother }), ...(lines && { lines }) } } : {};
}
