import type { Gpu } from '../gpu/gpu.ts';
import type { BoundaryFace, Halo } from '../grid/connectivity/halo.ts';

export interface WallFaces {
  faces: BoundaryFace[];
  /** For each face: 1 where the list runs from the nose to the tail there, and otherwise -1. */
  senses: number[];
  /** The `walls` of shaders/flow/wall.wgsl. */
  buffer: GPUBuffer;
}

export function wallFaces(gpu: Gpu, halo: Halo): WallFaces {
  const faces = halo.solidFaces();
  const entries = faces.flatMap(({ first, edge }) => [
    ...first,
    edge[0] === 'i' ? 0 : 1,
    edge.endsWith('min') ? -1 : 1,
  ]);
  return { faces, senses: sensesOf(faces), buffer: gpu.buffer('walls', Int32Array.from(entries)) };
}

function sensesOf(faces: BoundaryFace[]): number[] {
  if (faces.length === 0) return [];
  const starts = faces.map(({ ends }) => ends[0][0]);
  const [foremost, last] = [Math.min(...starts), faces[faces.length - 1].ends[1][0]];
  const tied = starts.flatMap((x, index) => (x <= foremost + 1e-9 ? [index] : []));
  const nose = last < foremost - 1e-9 ? faces.length : tied[tied.length >> 1];
  if (nose > 0 || last > foremost + 1e-9) return faces.map((_, index) => (index < nose ? -1 : 1));
  // The seam is at the nose, so the list turns back at the tail.
  const tail = starts.indexOf(Math.max(...starts));
  return faces.map((_, index) => (index < tail ? 1 : -1));
}
