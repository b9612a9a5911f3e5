// The default grids of a case's `bodies`. They follow from the outlines, the gaps between them and the flow. The rules
// and their constants are our own.

import { edges, axisAcross, type Block } from '../../grid/block.ts';
import { bounds, degree, type Point } from '../../grid/polygon.ts';
import { withZeroInflowsAsWalls } from '../../grid/inflows.ts';
import type { Box } from '../../grid/meshing/box.ts';
import { backgroundGrid, type Zone } from '../../grid/overset/background.ts';
import { bodyGrid } from '../../grid/overset/body-grid.ts';
import { toScene, type PlacedBody } from '../../grid/overset/placed-body.ts';
import { defaultFlow } from '../defaults/defaults.ts';
import { boxOf, boxSizeOf, sideNames } from '../grids/domain.ts';
import { oGridSizeOf, wakeOf } from '../defaults/grid-size.ts';
import type { Case, CaseInput, SceneBody } from '../schema.ts';
import { silhouetteOf } from '../defaults/silhouette.ts';
import { blockageOf, passingSpeed } from '../defaults/blockage.ts';
import { fastestSide } from '../defaults/side-speed.ts';
import { Surroundings } from './surroundings.ts';
import { isMoving } from '../motion/rigid.ts';
import { toDigits } from '../../base/to-digits.ts';

/** A body's grid is this share of its size thick, and at least this many cells of any grid that it meets. */
const thickness = { share: 0.5, cells: 5 };
/** The background's cells beside a body are this many times its size over its count of cells. */
const cellScale = 10;
/**
 * In laminar flow a cell may be this share of the boundary layer's thickness, up to this share of the largest body.
 * Viscosity smooths out anything much thinner than the layer.
 */
const viscousCell = { layers: 0.75, ofLargest: 0.075 };
/** The tallest layer of a body's grid, in cells of the background. */
const tallestLayer = 0.45;
/** The growth from layer to layer. A turbulent layer is so deep in wall units that it must grow faster at first. */
const layerGrowth = { laminar: 0.1, turbulent: 0.18 };
/**
 * A grid reaches three cells past the middle of a gap, and must stop short of the other wall. So cells are held to
 * these shares of the gap, across it and along it. Layers beyond the gap are held to a share of their own distance.
 */
const inGap = { across: 0.1, along: 0.25, beyond: 0.13 };
/**
 * As shares of a wake's usual length: the cell size along and across it at its start, the cell size at its end, and
 * half the width of the fine band. Longer cells would slow the young vortices, and so make the shedding too fast.
 */
const inWake = { along: 0.0025, across: 0.005, end: 0.0065, band: 0.1 };
/**
 * Shear layers leave a body's sides, and may roll up just behind it. Across them, cells are this share of the
 * body's own, out to this share of the wake's usual length on either side.
 */
const inShearLayers = { across: 0.42, margin: 0.02 };
/** The fewest cells across a box between walls or along an inflow's profile, and across any other. */
const acrossBox = { sheared: 32, even: 8 };

/** What one body asks of the grids. Lengths are the scene's. */
interface Needs {
  body: PlacedBody;
  /** Points of its wall, wherever its motion takes it. */
  swept: Point[];
  around: number;
  wallSpacing: number;
  thickness: number;
  /** The size of the background's cells round the body's grid. */
  cell: number;
  /** The longest cell that viscosity allows anywhere. */
  viscous: number;
  farField: number;
  /** How far its street is followed by default, if it sheds one. */
  wake?: number;
}

/** `speed` is that at which the fluid passes the bodies. */
function needsOf(input: CaseInput, body: PlacedBody, largest: number, speed: number): Omit<Needs, 'swept'> {
  const { size, angle } = body.placement;
  const given = { ...defaultFlow, ...input.flow };
  const stream = { ...given, reynolds: speed * given.reynolds };
  const flow = { ...stream, reynolds: stream.reynolds * size, alpha: stream.alpha + angle };
  const silhouette = silhouetteOf(body.outline.points);
  const usual = oGridSizeOf(silhouette, flow);
  const { around = usual.around, wallSpacing = Math.max(size * usual.wallSpacing, 1e-7) } = input.grid ?? {};
  // A body that moves sheds, however slender it is.
  const movingWake =
    flow.model === 'laminar' && isMoving(input.motion)
      ? wakeOf({ motion: { kind: 'spring' } }, flow, silhouette)
      : undefined;
  const wake = wakeOf({ time: input.time, flow: input.flow }, flow, silhouette) ?? movingWake;
  const layer = flow.model === 'laminar' ? Math.sqrt(size / stream.reynolds) : 0;
  const viscous = Math.min(viscousCell.layers * layer, viscousCell.ofLargest * largest);
  const cell = Math.max((cellScale * size) / around, viscous);
  const sizes = { thickness: thickness.share * size, cell, viscous, farField: size * usual.farField };
  return { body, around, wallSpacing, ...sizes, wake: wake ? size * wake : undefined };
}

/** Thickens each grid until it can overlap the background, and the coarser grids that it meets. */
function withRoomToOverlap(all: Needs[], surroundings: Surroundings, refine: number): Needs[] {
  const settled: Needs[] = [];
  for (const needs of all.toSorted((a, b) => b.cell - a.cell)) {
    const roomFor = ({ cell }: Needs) => (thickness.cells * cell) / refine;
    const met = settled.filter((other) => {
      const reach = 1.5 * (other.thickness + Math.max(needs.thickness, roomFor(other)));
      return surroundings.gap(needs.body, other.body, reach) < reach;
    });
    const forOthers = Math.max(needs.thickness, ...met.map(roomFor));
    const { size } = needs.body.placement;
    // The outer cells of a thicker grid are larger, and so may the background's be.
    const cell = (needs.cell * (size + 2 * forOthers)) / (size + 2 * needs.thickness);
    settled.push({ ...needs, cell, thickness: Math.max(forOthers, roomFor({ ...needs, cell })) });
  }
  return all.map(({ body }) => settled.find((needs) => needs.body === body)!);
}

/** The near-body grid that meets a body's needs, with finer cells in its gaps. */
function gridOfBody(input: CaseInput, needs: Needs, surroundings: Surroundings, block: number): Block {
  const { refine = 1, normal } = input.grid ?? {};
  const { body, wallSpacing, cell } = needs;
  const { model = defaultFlow.model } = input.flow ?? {};
  const growth = layerGrowth[model === 'laminar' || model === 'euler' ? 'laminar' : 'turbulent'];
  const { gap, at: clearance } = surroundings.clearances(body, 3 * needs.thickness);
  // A `refine` below 1 leaves the cells of a gap alone, because the overlap there needs all of them.
  const gapRefine = Math.max(refine, 1);
  const size = {
    around: Math.max(2 * Math.round((refine * needs.around) / 2), 16),
    thickness: needs.thickness,
    normal: normal && 2 * Math.max(Math.round((refine * normal) / 2), 2),
    layerHeight: (distance: number) =>
      Math.min(
        Math.min((1 - growth / 2) * wallSpacing + growth * distance, tallestLayer * cell) / refine,
        Math.max(inGap.across * gap, inGap.beyond * distance) / gapRefine,
      ),
    longestCell: (point: Point) => (inGap.along * clearance(point)) / gapRefine,
  };
  return bodyGrid(body, size, block);
}

type Zones = Record<'x' | 'y', Zone[]>;

/** Fine cells round a body and along its wake, in axes that are turned by `angle`. The wake runs at `wakeAngle`. */
function zonesOfBody(needs: Needs, input: CaseInput, angle: number, wakeAngle: number): Zones {
  const { body, cell } = needs;
  const { mach, model } = { ...defaultFlow, ...input.flow };
  const wall = needs.swept.map((point) => toScene({ size: 1, angle, at: [0, 0] }, point));
  // Shocks reach well past the body's own grid.
  const margin = needs.thickness + (mach > 0.6 ? body.placement.size : 0);
  const ranges = ([0, 1] as const).map((axis) => bounds(wall, axis));
  const zones = ranges.map(([from, to]): Zone[] => [{ range: [from - margin, to + margin], spacing: cell }]);

  const length = input.grid?.wake ?? needs.wake ?? 0;
  const usual = needs.wake ?? cell / inWake.across;
  const direction = [Math.cos, Math.sin].map((wave) => wave((wakeAngle - angle) * degree));
  ranges.forEach(([from, to], axis) => {
    const margin = inShearLayers.margin * usual;
    const spacing = cell * (inShearLayers.across + (1 - inShearLayers.across) * Math.abs(direction[axis]));
    if (model !== 'euler') zones[axis].push({ range: [from - margin, to + margin], spacing });
  });
  const pieces = length > 0 ? 8 : 0;
  for (let piece = 0; piece < pieces; piece++) {
    const [near, far] = [piece, piece + 1].map((count) => (length * count) / pieces);
    ranges.forEach(([from, to], axis) => {
      const start = inWake.across + (inWake.along - inWake.across) * Math.abs(direction[axis]);
      const spacing = Math.max(usual * (start + (inWake.end - start) * Math.min(far / usual, 1)), needs.viscous);
      const ends = [near, far].map((distance) => 0.5 * (from + to) + distance * direction[axis]);
      const band = inWake.band * usual * Math.abs(direction[1 - axis]);
      zones[axis].push({ range: [Math.min(...ends) - band, Math.max(...ends) + band], spacing });
    });
  }
  return { x: zones[0], y: zones[1] };
}

/** Cells for the boundary layers on a box's walls, and for the gaps between its sides and the bodies. */
function zonesOfBox(input: CaseInput, box: Box, all: Needs[], surroundings: Surroundings): Zones {
  const ranges = [box.x, box.y];
  const shorter = Math.min(...ranges.map(([from, to]) => to - from));
  const { wallSpacing } = boxSizeOf({ ...input, grid: {} });
  const gapScale = Math.min(input.grid?.refine ?? 1, 1);
  const zones = ranges.map((range): Zone[] => [{ range, spacing: shorter / acrossBox.even }]);
  for (const edge of edges) {
    const { kind, speed } = box.sides[edge];
    const axis = axisAcross(edge);
    const place = ranges[axis][edge.endsWith('min') ? 0 : 1];
    const sheared = (along: number) => {
      const [from, to] = ranges[along];
      zones[along].push({ range: ranges[along], spacing: (to - from) / acrossBox.sheared });
    };
    if (kind === 'inflow' && typeof speed === 'string') sheared(1 - axis);
    if (kind === 'wall' && wallSpacing) {
      sheared(axis);
      zones[axis].push({ range: [place, place], spacing: wallSpacing });
    }
    for (const { body, swept, thickness } of all) {
      const near = swept.filter((point) => Math.abs(point[axis] - place) < 2 * thickness);
      for (const point of near) {
        const [gap, along] = [surroundings.gapToSide(body, point, axis, place), point[1 - axis]];
        zones[1 - axis].push({ range: [along, along], spacing: gapScale * inGap.along * gap });
        zones[axis].push({ range: [place - gap, place + gap], spacing: gapScale * inGap.across * gap });
      }
    }
  }
  return { x: zones[0], y: zones[1] };
}

/** The background, then a grid for each body; and the case's `grid` with its defaults. */
export function meshScene(
  input: CaseInput,
  bodies: PlacedBody[],
  keys: SceneBody[],
): { blocks: Block[]; grid: Case['grid'] } {
  const { domain, flow, grid = {} } = input;
  const { refine = 1, wakeAngle = flow?.alpha ?? 0 } = grid;
  const box = domain && boxOf(domain);
  const surroundings = new Surroundings(input, bodies, keys, box);
  const largest = Math.max(...bodies.map(({ placement }) => placement.size));
  const isDuct = box && box.sides.jmin.kind !== 'farfield' && box.sides.jmax.kind !== 'farfield';
  // The speed at time 0 sizes the cells, so that a restart with another course of the inflow has the same grid.
  const speed = passingSpeed(
    fastestSide(input, 'start'),
    isDuct
      ? blockageOf(
          box.y,
          bodies.map(({ wall }) => wall),
        )
      : 0,
  );
  const all = withRoomToOverlap(
    bodies.map((body, at) => ({
      ...needsOf({ ...input, motion: keys[at].motion }, body, largest, speed),
      swept: surroundings.swept(body),
    })),
    surroundings,
    refine,
  );
  // In an open stream the background lies along the wake.
  const angle = box ? 0 : wakeAngle;
  const wanted = [
    ...all.map((needs) => zonesOfBody(needs, input, angle, wakeAngle)),
    ...(box ? [zonesOfBox(input, box, all, surroundings)] : []),
  ];
  const zones = { x: wanted.flatMap(({ x }) => x), y: wanted.flatMap(({ y }) => y) };
  const { farField = toDigits(Math.max(...all.map((needs) => needs.farField)), 2) } = grid;
  const background = backgroundGrid(box ?? openBox(all, angle, farField), zones, angle, refine);
  const blocks = [background, ...all.map((needs, body) => gridOfBody(input, needs, surroundings, body + 1))];
  return {
    blocks: withZeroInflowsAsWalls(blocks, ({ edge }) => `domain.${sideNames[edge]}`),
    grid: { ...grid, refine, ...(!box && { farField, wakeAngle }) },
  };
}

/** A far field at this distance round all the bodies, in axes that are turned by `angle`. */
function openBox(all: Needs[], angle: number, farField: number): Box {
  const points = all.flatMap(({ swept }) => swept.map((point) => toScene({ size: 1, angle, at: [0, 0] }, point)));
  const [x, y] = ([0, 1] as const).map((axis): Point => {
    const [from, to] = bounds(points, axis);
    return [from - farField, to + farField];
  });
  const side = { kind: 'farfield' } as const;
  return { x, y, sides: { imin: side, imax: side, jmin: side, jmax: side } };
}
