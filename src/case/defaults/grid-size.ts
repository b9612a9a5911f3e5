// The default sizes of a body's grid. They follow from the outline and the flow, never from the body's kind. The rules
// and their constants are our own.
import { degree, type Point } from '../../grid/polygon.ts';
import type { GridSize } from '../../grid/meshing/grid-size.ts';
import { usualLayerCount } from '../../grid/meshing/wake.ts';
import { defaultFlow } from './defaults.ts';
import type { CaseInput } from '../schema.ts';
import type { Silhouette } from './silhouette.ts';
import { filledMotion } from '../motion/fill-motion.ts';
import { forcingOf } from '../motion/forcing.ts';
import { motionTypeOf } from '../motion/kinds/table.ts';
import { toDigits } from '../../base/to-digits.ts';

type Flow = Record<'mach' | 'reynolds' | 'alpha', number> & { model: string };

/** How far a street is followed, in widths of the wake. That is four wavelengths, and more than a picture shows. */
const wakeLength = 22;
/** A slender body's vortices are no smaller than this share of its length, however thin it is. */
const narrowestWake = 0.25;

/** The sizes that a case gives, and defaults for the rest. An open body, which has no silhouette, is a plate. */
export function gridSizeOf(input: CaseInput, body?: Silhouette): GridSize {
  const given = Object.fromEntries(Object.entries(input.grid ?? {}).filter(([, value]) => value !== undefined));
  const { around, normal, wallSpacing, farField }: Partial<GridSize> = given;
  const flow = { ...defaultFlow, ...input.flow };
  const usual = body ? oGridSizeOf(body, flow, leastFarFieldOf(input)) : plateSize(flow);
  usual.wallSpacing = toDigits(Math.max(usual.wallSpacing, 1e-7), 2);
  const size: GridSize = { ...usual, refine: 1, ...given };
  if (!body) return size;

  // A case that gives all four sizes gets no default wake, because it may have been saved before grids followed the
  // wake.
  const isWhole = [around, normal, wallSpacing, farField].every((value) => value !== undefined);
  const wake = size.wake ?? (isWhole ? undefined : wakeOf(input, flow, body));
  if (!wake) return wake === 0 ? { ...size, wake } : size;
  const layers = 16 * Math.max(2, Math.round(usualLayerCount({ ...size, wake }) / 16));
  // Drop the default wake if the case allows under half the layers that it needs. They are better spent near the body.
  if (size.wake === undefined && (normal ?? layers) <= layers / 2) return size;
  // Fewer lines round the body will do, since they gather in the wake where they are needed.
  const lines = 16 * Math.floor((0.9 * usual.around) / 16);
  return {
    ...size,
    around: around ?? lines,
    normal: normal ?? layers,
    wake,
    wakeAngle: size.wakeAngle ?? wakeDirection(input, flow),
  };
}

/**
 * The least distance to the far field: 100 strokes of a heaving body, as a cylinder gets 100 diameters. Such a body
 * slows a wide band of the stream, and a nearer boundary would raise its forces.
 */
function leastFarFieldOf({ motion }: CaseInput): number {
  const [low, high] = forcingOf(filledMotion(motion, [0, 0]))?.ranges.y ?? [0, 0];
  return Math.min(toDigits(100 * (high - low), 2), 1000);
}

/** A grid that turns by more than this many degrees either way has no side that stays downstream. */
const widestTurn = 20;

/** The mean velocity of the fluid past a body that may be towed, in wind axes. */
function passingStream({ flow, motion }: CaseInput): Point {
  const [x, y] = forcingOf(filledMotion(motion, [0, 0]))?.drift ?? [0, 0];
  return [Number(!flow?.still) - x, -y];
}

/** The direction of the wake, in degrees, in the axes of the body's grid. */
function wakeDirection(input: CaseInput, { alpha }: Flow): number {
  if (!motionTypeOf(input.motion).isGeneral) return alpha;
  const [x, y] = passingStream(input);
  const [low, high] = forcingOf(filledMotion(input.motion, [0, 0]))?.ranges.angle ?? [0, 0];
  const degrees = alpha + Math.atan2(y, x) / degree + (low + high) / 2;
  return Number((degrees - 360 * Math.round(degrees / 360)).toFixed(2)) + 0;
}

/**
 * How far the grid follows the wake. It is 0 where fine cells are needed all round, and undefined where no street
 * forms.
 */
export function wakeOf(input: CaseInput, flow: Flow, body: Silhouette): number | undefined {
  const { time, motion = {} } = input;
  const { kind = 'none', pivot } = motion;
  const { angle: turns = [0, 0], y: heaves = [0, 0] } = forcingOf(filledMotion(motion, [0, 0]))?.ranges ?? {};
  const turnsFar = motionTypeOf(motion).isGeneral && turns[1] - turns[0] > 2 * widestTurn;
  if (Math.hypot(...passingStream(input)) < 0.1 || turnsFar) return 0;
  // Shocks run sideways, and a grid that spins with its body has no side that stays downstream.
  if (flow.mach > 1 || (kind === 'rotate' && !body.isCircleAbout(pivot))) return 0;
  // Under `auto` a slender body keeps one grid at every angle, so that the points of a polar can start from each other.
  const startsSteady = time?.scheme === 'steady' || (time?.scheme === 'auto' && kind === 'none' && !body.bluff);
  if (startsSteady || flow.model === 'euler') return undefined;

  const tilts = [...turns, (turns[0] + turns[1]) / 2];
  const own = Math.max(...tilts.map((tilt) => body.widthAcross(flow.alpha + tilt)));
  const width = own + (heaves[1] - heaves[0]) / 2;
  // A laminar wake swings once the body is some five boundary layers wide, as a cylinder is from Re 25, or else
  // by its own instability. A turbulent one swings only behind a stalled or bluff body.
  const sheds =
    flow.model === 'laminar'
      ? kind !== 'none' || width * Math.sqrt(flow.reynolds) >= 5 || flow.reynolds >= 1e4
      : own > 1.2 * narrowestWake;
  return sheds ? toDigits(wakeLength * Math.max(width, narrowestWake), 2) : undefined;
}

/** Sizes with enough layers to reach the far field at a constant ratio of growth, rounded to a multiple of 16. */
function withGeometricLayers(around: number, wallSpacing: number, farField: number, growth: number): GridSize {
  const cells = Math.log(1 + (farField * (growth - 1)) / wallSpacing) / Math.log(growth);
  return { around, normal: 16 * Math.max(2, Math.round(cells / 16)), wallSpacing, farField };
}

/**
 * The height at which y+ = 1 halfway along a flat plate: 1 / (Re sqrt(cf / 2)). The friction coefficient is that of the
 * one-seventh power law, cf = 0.026 / Re_x^(1/7).
 */
export function wallUnit(reynolds: number): number {
  return 1 / (reynolds * Math.sqrt(0.013 / (0.5 * reynolds) ** (1 / 7)));
}

function plateSize({ model, reynolds }: Flow): GridSize {
  const layer = 1 / Math.sqrt(reynolds);
  if (model === 'euler') return withGeometricLayers(64, 0.01, 2, 1.2);
  if (model === 'laminar')
    return withGeometricLayers(96, Math.min(0.04 * layer, 0.005), Math.max(2, 100 * layer), 1.12);
  return withGeometricLayers(96, wallUnit(reynolds), 2, 1.18);
}

/**
 * The default sizes of an O-grid. The wall spacing follows from the boundary layer, and the number of layers from the
 * wall spacing.
 */
export function oGridSizeOf(
  { bluff, cornered }: Silhouette,
  { model, mach, reynolds }: Flow,
  leastFarField = 0,
): GridSize {
  const layer = 1 / Math.sqrt(reynolds);
  const [near, far] = [Math.max(50, leastFarField), Math.max(100, leastFarField)];
  if (model === 'euler' && mach > 1) {
    // A boundary that is clear of the subsonic flow behind the bow shock sends nothing back, so it may stand near.
    const farField = mach < 1.4 ? 50 : 15;
    // A bow shock stands well off the wall, where the layers must still be thin.
    if (bluff) return { around: 256, normal: 144, wallSpacing: 0.007, farField };
    return { around: 192, normal: 96, wallSpacing: 0.001, farField };
  }
  if (model === 'euler')
    return bluff
      ? withGeometricLayers(128, 0.01, near, 1.1)
      : { around: 192, normal: 48, wallSpacing: 0.002, farField: near };
  if (model !== 'laminar') return withGeometricLayers(256, wallUnit(reynolds), near, 1.2);
  if (!bluff) return withGeometricLayers(192, Math.min(0.04 * layer, 0.002), near, 1.15);
  const wallSpacing = Math.min(0.1 * layer, 0.02);
  // The flow round a corner is singular, and takes finer cells.
  if (cornered) return withGeometricLayers(224, 0.3 * wallSpacing, far, 1.09);
  if (reynolds <= 120) return withGeometricLayers(128, wallSpacing, far, 1.09);
  return reynolds <= 300
    ? withGeometricLayers(160, wallSpacing, far, 1.08)
    : withGeometricLayers(192, wallSpacing, far, 1.07);
}
