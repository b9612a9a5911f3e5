/** Input past these is refused before anything is allocated. */
export const limits = {
  caseFileBytes: 1 << 20,
  airfoilFileBytes: 8 << 20,
  gridFileBytes: 512 << 20,
  mapFileBytes: 8 << 20,
  checkpointBytes: 1536 << 20,
  motionFileBytes: 16 << 20,
  motionRows: 100_000,
  caseNesting: 16,
  outlinePoints: 20_000,
  /** With its halo and overlap, a grid fits the 4096-texel textures that every WebGPU device has. */
  cellsAlongEdge: 4000,
  cells: 4_000_000,
  blocks: 1000,
  bodies: 64,
  nameLength: 40,
  /** Entries of `grid.boundaries`. */
  boundaries: 4000,
  formulaLength: 1000,
  steps: 10_000_000,
  probes: 64,
  sweepPoints: 10_000,
} as const;

/** Changes below this, in free-stream speeds, are rounding in f32. No tolerance can ask for less. */
export const tightestTolerance = 2e-7;
