// A case's `domain`: its sides, its default grid, and the grid itself.
import { InputError } from '../../base/errors.ts';
import { axisAcross, type Edge, type Block } from '../../grid/block.ts';
import { withZeroInflowsAsWalls } from '../../grid/inflows.ts';
import { boxGrid, type Box, type BoxSide, type BoxSize } from '../../grid/meshing/box.ts';
import { defaultFlow } from '../defaults/defaults.ts';
import { wallUnit } from '../defaults/grid-size.ts';
import type { CaseInput } from '../schema.ts';
import { toDigits } from '../../base/to-digits.ts';

type Domain = NonNullable<CaseInput['domain']>;

export const sideNames = { imin: 'left', imax: 'right', jmin: 'bottom', jmax: 'top' } as const;

export function sideOf(domain: Domain, name: (typeof sideNames)[Edge]): BoxSide {
  const side = domain[name] ?? 'farfield';
  if (typeof side === 'string') return { kind: side };
  if (!side.kind) throw new InputError(`domain.${name} needs a kind, such as wall or inflow.`);
  return { ...side, kind: side.kind };
}

export function boxOf(domain: Domain): Box {
  const [imin, imax, jmin, jmax] = Object.values(sideNames).map((name) => sideOf(domain, name));
  return { x: domain.x!, y: domain.y!, sides: { imin, imax, jmin, jmax } };
}

/** The sizes that a case gives, and defaults for the rest. They follow from the box's shape and its Reynolds number. */
export function boxSizeOf({ domain, flow, grid }: CaseInput): BoxSize {
  const { x, y, sides } = boxOf(domain!);
  const { model, reynolds } = { ...defaultFlow, ...flow };
  const lengths = [x[1] - x[0], y[1] - y[0]];
  const shorter = Math.min(...lengths);
  const walled = Object.entries(sides).flatMap(([edge, { kind }]) =>
    kind === 'wall' && model !== 'euler' ? [axisAcross(edge as Edge)] : [],
  );
  const inSixteens = (cells: number) => 16 * Math.round(cells / 16);
  // Laminar boundary layers thin as the square root of the Reynolds number, so the cells across grow with it. A long
  // duct needs fewer, since its layers have room to thicken.
  const laminar = Math.max(3.8 * Math.sqrt(reynolds * shorter), 48) * (shorter / Math.max(...lengths)) ** 0.15;
  const across = model === 'laminar' ? inSixteens(Math.min(Math.max(laminar, 32), 128)) : 96;
  // Cells may be long in the direction of the walls, because the flow changes slowly that way. Without walls they stay
  // square.
  const power = walled.length > 0 ? 0.35 : 1;
  const [around, normal] = lengths.map((length) => inSixteens(across * Math.min((length / shorter) ** power, 8)));
  const size = { around: grid?.around ?? around, normal: grid?.normal ?? normal, refine: grid?.refine ?? 1 };
  if (walled.length === 0 && grid?.wallSpacing === undefined) return size;
  const mean = Math.min(...walled.map((axis) => lengths[axis] / [size.around, size.normal][axis]));
  const spacing =
    model === 'laminar'
      ? Math.min(0.5 * mean, 0.15 * Math.sqrt(shorter / reynolds))
      : Math.min(0.5 * mean, wallUnit(reynolds));
  return { ...size, wallSpacing: grid?.wallSpacing ?? toDigits(Math.min(Math.max(spacing, 1e-7), 0.5), 2) };
}

export function meshDomain(domain: Domain, size: BoxSize): Block[] {
  return withZeroInflowsAsWalls([boxGrid(boxOf(domain), size)], ({ edge }) => `domain.${sideNames[edge]}`);
}
