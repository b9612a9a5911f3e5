// Where laminar layers turn turbulent, and what that does to each cell. docs/airfoils.md describes the model.
// Each no-slip range of the grid's edges is one wall. A closed wall has its ends at its tail.

import type { Boundary } from '../../src/grid/block.ts';
import { criticalAmplification, growthOver, type Growth } from './envelope.ts';
import type { Flow } from './flow.ts';
import { clamped, cross, length, minus, ramp } from './gas.ts';
import { distanceTo, type Ghost } from './mesh.ts';

/** The time in which a cell follows its wall. */
const lag = 0.1;

/** One wall face of a boundary layer. */
interface Station extends Growth {
  wall: Ghost;
  size: number;
  /** As the flow has it now. */
  intermittency: number;
  isTripped: boolean;
}

/** What a wall face asks of the cells that it is nearest to. */
export interface WallState extends Station {
  behind: number;
  damping: number;
  reach: number;
}

const intermittencyOf = (facesBehind: number) => ramp(facesBehind, -2, 1);

/** The second difference that damps waves over a length, at a face of this size between cells of this width. */
export function waveDamping(damping: number, size: number, width: number): number {
  return 0.25 * clamped(damping / width, 0, 3) * (1 - ramp(size / width, 0.3, 1));
}

/** For each cell: its intermittency, and minus the rates of change of its `behind` and `damping`. */
export function transitionTerms(flow: Flow): { intermittency: number; residual: number[] }[] {
  const states = wallStates(flow);
  return flow.mesh.cells.map((cell) => {
    const [own, centre] = [flow.at(cell), flow.mesh.centre(cell)];
    const distances = states.map(({ wall }) => distanceTo(wall.ends, centre));
    const distance = Math.min(...distances);
    const { behind, damping, reach } = states[distances.indexOf(distance)];
    const near = 1 - ramp(distance, reach, 2 * reach);
    return {
      intermittency: 1 - near * (1 - intermittencyOf(own.behind)),
      residual: [(own.behind - behind) / lag, (own.damping - near * damping) / lag],
    };
  });
}

export function wallStates(flow: Flow): WallState[] {
  return flow.mesh.grid.boundaries.filter(({ kind }) => kind === 'wall').flatMap((range) => statesOn(flow, range));
}

function statesOn(flow: Flow, range: Boundary): WallState[] {
  const { mesh, setup } = flow;
  const faces = mesh.facesOf(range).map(({ cell, axis }) => mesh.ghostAt(cell, axis)!);
  const sizes = faces.map(({ ends }) => length(minus(...ends)));
  const around = sizes.reduce((sum, size) => sum + size);
  const isClosed = length(minus(faces[0].middle, faces.at(-1)!.middle)) < 0.1 * around;
  const wallLength = isClosed ? around / 2 : around;
  // Twice the thickness of Blasius's layer at the wall's end.
  const reach = 10 * Math.sqrt(wallLength / setup.flow.reynolds);
  const xs = [...faces.map(({ ends }) => ends[0]), faces.at(-1)!.ends[1]].map((point) => mesh.unplaced(point)[0]);
  const nose = xs.indexOf(Math.min(...xs));
  const pressures = faces.map(({ inside }) => flow.at(inside).p);
  const start = isClosed ? pressures.indexOf(Math.max(...pressures)) : nose;
  const [upper, lower] = Array.isArray(setup.flow.transition) ? setup.flow.transition : [Infinity, Infinity];

  // One layer runs each way from the start. A trip holds only for a layer that passes it on the way to the tail.
  const stations = faces.map((wall, at): Station => {
    const toTail = at < nose ? minus(...wall.ends) : minus(wall.ends[1], wall.ends[0]);
    const isPastTrip = mesh.unplaced(wall.middle)[0] >= (cross(wall.normal, toTail) > 0 ? upper : lower);
    const isAtTail = isClosed && (at === 0 || at === faces.length - 1);
    const isTripped = (isPastTrip || isAtTail) && at < nose === at < start;
    const intermittency = intermittencyOf(flow.at(wall.inside).behind);
    return { ...growthOver(flow, wall, reach), wall, size: sizes[at], intermittency, isTripped };
  });
  const critical = criticalAmplification(setup.flow.turbulenceIntensity);
  return [stations.slice(0, start).reverse(), stations.slice(start)].flatMap((layer) => {
    const onset = onsetOf(layer, wallLength, critical);
    const lengths = layer.map((station) => dampingLength(station, wallLength));
    return layer.map((station, at) => {
      const behind = at + 0.5 - onset;
      // The damping holds until the layer has had time to reattach, and keeps clear of the tail.
      const share = (1 - ramp(behind, 2, 10)) * ramp(layer.length - at, 1, 7);
      return { ...station, behind, reach, damping: share * Math.max(...lengths.slice(0, at + 1)) };
    });
  });
}

/** In faces from the layer's start: the first of a trip, of n reaching its critical value, and of the farthest move back. */
function onsetOf(layer: Station[], wallLength: number, critical: number): number {
  const rises = ratesAlong(layer, wallLength).map((rate, at) => rate * layer[at].size);
  // Transition moves back into the turbulent layer by at most a tenth of the wall, or 12 faces.
  const moves = layer.map(({ intermittency, size }) => intermittency * Math.max((10 * size) / wallLength, 1 / 12));
  const trip = layer.findIndex(({ isTripped }) => isTripped);
  const missing = critical - rises.reduce((sum, rise) => sum + rise, 0);
  const first = Math.min(trip < 0 ? Infinity : trip, reachedAt(rises, critical), reachedAt(moves, 1));
  return Number.isFinite(first) ? first : layer.length + Math.min(missing, 3);
}

/** A turbulent profile says nothing of waves, so there the recent peak of the laminar rates carries on. */
function ratesAlong(layer: Station[], wallLength: number): number[] {
  let peak = 0;
  return layer.map(({ rate, intermittency }) => {
    const turbulent = ramp(intermittency, 0.3, 1);
    peak = turbulent * peak + (1 - turbulent) * Math.max(rate, 0.85 * peak);
    return turbulent * Math.max(peak, 25 / wallLength) + (1 - turbulent) * rate;
  });
}

/** Where a running sum, which is linear within each face, reaches a total. */
function reachedAt(rises: number[], total: number): number {
  let sum = 0;
  for (const [at, rise] of rises.entries()) {
    if (sum + rise >= total) return at + (total - sum) / rise;
    sum += rise;
  }
  return Infinity;
}

/** 25 momentum thicknesses, in a laminar layer that is unstable and near to separating. */
function dampingLength({ rate, shape, theta, intermittency }: Station, wallLength: number): number {
  const share = clamped(rate * wallLength) * (1 - intermittency) * ramp(shape, 2.7, 3.4);
  return share * Math.min(25 * theta, 0.012 * wallLength);
}
