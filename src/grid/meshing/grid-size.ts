/** The sizes that a body's grid is made to. */
export interface GridSize {
  around: number;
  normal: number;
  wallSpacing: number;
  farField: number;
  /** How far from the wall the grid follows the wake. At 0 its lines spread evenly, and unset they gather a little behind. */
  wake?: number;
  /** The direction of the wake, in degrees counter-clockwise from +x. */
  wakeAngle?: number;
  /** Multiplies the cells each way, and divides the wall spacing. */
  refine?: number;
}
