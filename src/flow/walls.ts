// Lists the faces of all solid walls in order, for forces, surface distributions and transition.

import type { Gpu } from '../gpu/gpu.ts';
import { forwardSense } from '../grid/boundary-values.ts';
import type { Atlas } from '../grid/connectivity/atlas.ts';
import type { BoundaryFace } from '../grid/connectivity/halo.ts';
import { boundaryLoops, endsInLoopOrder, isHole } from '../grid/connectivity/loops.ts';
import { axisAcross, isOnBody, senseOf } from '../grid/block.ts';
import type { Point } from '../grid/polygon.ts';
import { isSolid } from '../grid/boundary-kinds.ts';

export interface WallFace {
  face: BoundaryFace;
  /** The number of the face's body, counted from 1. It is 0 on a side of the domain. */
  body: number;
  /** 1 where the edge's index runs from the nose to the tail, or along +x or +y on an open wall; otherwise -1. */
  sense: number;
}

export interface WallFaces {
  /** The faces of bodies come first, and then those of the domain's sides. */
  faces: WallFace[];
  /** How many of the faces are on bodies. */
  bodyFaceCount: number;
  /** The `walls` of shaders/flow/wall.wgsl. */
  buffer: GPUBuffer;
}

export function wallFaces(gpu: Gpu, atlas: Atlas): WallFaces {
  const faces = atlas.isPlain ? plainWalls(atlas) : wallsByLoop(atlas);
  const entries = faces.flatMap(({ face: { block, first, edge } }) => [
    ...atlas.place(block, first),
    axisAcross(edge),
    edge.endsWith('min') ? -1 : 1,
  ]);
  const bodyFaceCount = faces.filter(({ body }) => body > 0).length;
  return { faces, bodyFaceCount, buffer: gpu.buffer('walls', Int32Array.from(entries)) };
}

/** Whether the fluid lies on the left of a face, seen from the nose: above a body that points upstream. */
export function isUpper({ face: { ends, normal }, sense }: WallFace): boolean {
  const [x, y] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
  return sense * (y * normal[0] - x * normal[1]) > 0;
}

function plainWalls({ halo }: Atlas): WallFace[] {
  const faces = halo.solidFaces();
  const senses = sensesOf(faces.map(({ ends }) => ends));
  return faces.map((face, at) => ({ face, body: 1, sense: senses[at] }));
}

/** Each wall in order along itself, whichever blocks it runs through. A closed body starts at its tail. */
function wallsByLoop({ halo }: Atlas): WallFace[] {
  const bodies: WallFace[][] = [];
  const sides: WallFace[][] = [];
  for (const loop of boundaryLoops(halo)) {
    const open = (face: BoundaryFace, body: number) => ({ face, body, sense: forwardSense(...face.ends) });
    sides.push(loop.filter(({ boundary }) => isSolid(boundary.kind) && boundary.isSide).map((face) => open(face, 0)));
    const faces = loop.filter(({ boundary }) => isOnBody(boundary));
    const body = bodies.length + 1;
    if (faces.length === 0) continue;
    if (faces.length < loop.length || !isHole(loop)) {
      bodies.push(faces.map((face) => open(face, body)));
      continue;
    }
    const starts = faces.map((face) => endsInLoopOrder(face)[0][0]);
    const tail = starts.indexOf(Math.max(...starts));
    const ring = [...faces.slice(tail), ...faces.slice(0, tail)];
    const senses = sensesOf(ring.map(endsInLoopOrder));
    bodies.push(ring.map((face, at) => ({ face, body, sense: senses[at] * senseOf(face.edge) })));
  }
  return [...bodies, ...sides].flat();
}

/** For each of a list of faces: 1 where the list runs from the nose to the tail there, and otherwise -1. */
function sensesOf(faces: [Point, Point][]): number[] {
  if (faces.length === 0) return [];
  const starts = faces.map(([start]) => start[0]);
  const [foremost, last] = [Math.min(...starts), faces[faces.length - 1][1][0]];
  const tied = starts.flatMap((x, index) => (x <= foremost + 1e-9 ? [index] : []));
  const nose = last < foremost - 1e-9 ? faces.length : tied[tied.length >> 1];
  if (nose > 0 || last > foremost + 1e-9) return faces.map((_, index) => (index < nose ? -1 : 1));
  // The seam is at the nose, so the list turns back at the tail.
  const tail = starts.indexOf(Math.max(...starts));
  return faces.map((_, index) => (index < tail ? 1 : -1));
}
