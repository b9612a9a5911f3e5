// Refuses boxes, sides and formulas whose keys cannot work together. Every message starts with the key at fault.
import { parseFormula } from '../../grid/formula.ts';
import type { BoxSide } from '../../grid/meshing/box.ts';
import { sideNames, sideOf } from '../grids/domain.ts';
import { fieldKeys } from '../first-field.ts';
import type { CaseInput } from '../schema.ts';
import { refuse } from './refuse.ts';
import { boundaryKinds, boundaryTraits, isSolid } from '../../grid/boundary-kinds.ts';
import { isMoving } from '../motion/rigid.ts';

/** The limits of a box, in L. Beyond them, single precision no longer tells its cells apart. */
const extents = { least: 1e-3, most: 1e4 };

export function checkDomain(input: CaseInput): void {
  const { domain, bodies, body = {}, grid = {}, motion, start = {} } = input;
  if (bodies?.length && grid.file !== undefined)
    refuse('bodies', 'cannot be set together with grid.file. Keep one of them.');
  if (bodies?.length === 0 && !domain && grid.file === undefined)
    refuse('bodies', 'is empty, which needs a domain or a grid.file.');
  const [bodyKey] = Object.keys(body);
  if (bodies && bodyKey) refuse(`body.${bodyKey}`, 'cannot be set together with bodies. Keep one of them.');
  if (bodies && isMoving(motion)) {
    refuse(
      'motion.kind',
      bodies.length > 0 ? 'moves only body. Give each of bodies its own motion.' : 'needs a body, and bodies is empty.',
    );
  }
  for (const key of fieldKeys) parseFormula(start[key] ?? 0, `start.${key}`, ['x', 'y']);
  grid.boundaries?.forEach((entry, at) => checkSide(input, entry, `grid.boundaries[${at}]`));
  if (domain) checkBox(input, domain);
}

function checkBox(input: CaseInput, domain: NonNullable<CaseInput['domain']>): void {
  const { bodies, grid = {}, flow } = input;
  if (grid.file !== undefined) refuse('grid.file', 'cannot be set together with domain. Keep one of them.');
  if (!bodies) refuse('domain', 'needs bodies, a list of what is in it. Set bodies to [] for an empty box.');
  const unused = (['farField', 'wakeAngle', ...(bodies.length > 0 ? [] : (['wake'] as const))] as const).find(
    (key) => grid[key] !== undefined,
  );
  if (unused) refuse(`grid.${unused}`, 'has no effect with domain. Remove it.');
  for (const axis of ['x', 'y'] as const) {
    const [from, to] = domain[axis] ?? refuse(`domain.${axis}`, 'is missing. Give it as [from, to].');
    if (to <= from) refuse(`domain.${axis}`, `must run from a lower value to a higher, not from ${from} to ${to}.`);
    if (to - from < extents.least || Math.max(-from, to) > extents.most) {
      refuse(`domain.${axis}`, `must span at least ${extents.least}, and lie within ${extents.most} of the origin.`);
    }
  }
  const names = Object.values(sideNames);
  const sides = names.map((name) => sideOf(domain, name));
  names.forEach((name, at) => {
    checkSide(input, sides[at], `domain.${name}`);
    if (sides[at].kind === 'periodic' && sides[at ^ 1].kind !== 'periodic') {
      refuse(`domain.${name}`, `is periodic, but its partner, domain.${names[at ^ 1]}, is ${sides[at ^ 1].kind}.`);
    }
  });
  if (flow?.alpha && sides.every(({ kind }) => kind !== 'farfield')) {
    refuse('flow.alpha', 'turns the free stream, and this box has no farfield side. Remove it.');
  }
}

function checkSide({ time }: CaseInput, side: BoxSide, key: string): void {
  for (const name of ['speed', 'pressure', 'temperature'] as const) {
    const owners = boundaryKinds.filter((kind) => boundaryTraits[kind].keys?.includes(name));
    if (side[name] === undefined || owners.includes(side.kind)) continue;
    refuse(key, `is ${side.kind}, which has no ${name}. Only ${owners.join(' and ')} can have one.`);
  }
  if (typeof side.speed !== 'string') return;
  if (isSolid(side.kind)) refuse(key, 'is a wall, whose speed must be a number.');
  if (parseFormula(side.speed, `${key}: the speed`).uses.has('t') && time?.scheme === 'steady') {
    refuse(key, 'has a speed that depends on t, but time.scheme is steady. Use an unsteady scheme, such as esdirk4.');
  }
}
