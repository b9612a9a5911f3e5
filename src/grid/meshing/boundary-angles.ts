import { distance, midpoint, type Point } from '../polygon.ts';
import { accumulate } from '../shapes/interpolation.ts';
import { solveAugmented } from '../../base/linear-system.ts';

/**
 * The mean of ln r over a straight panel, where r is the distance from a point. With s along the panel and h the
 * point's height above it, the integral is s ln r - s + h atan(s / h).
 */
function meanLogDistance([x, y]: Point, from: Point, to: Point, length: number): number {
  const [tx, ty] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const start = (from[0] - x) * tx + (from[1] - y) * ty;
  const end = start + length;
  const height = Math.abs((from[0] - x) * ty - (from[1] - y) * tx);
  const logTerm = (along: number) => 0.5 * along * Math.log(along * along + height * height);
  const subtended = Math.atan2(height * length, height * height + start * end);
  return (logTerm(end) - logTerm(start) + height * subtended) / length - 1;
}

/**
 * The angle, from 0 to 2 pi, at which each node of a closed polygon lands when the body's outside is mapped conformally
 * onto a circle's. The angle grows as the charge does on a conductor of that shape, which a panel method finds (Symm,
 * Numer. Math. 10, 1967).
 */
export function boundaryAngles(nodes: Point[]): number[] {
  const panels = nodes.length - 1;
  const lengths = nodes.slice(1).map((node, k) => distance(nodes[k], node));
  // The unknowns are the charges and the conductor's potential; the last equation fixes the total charge.
  const rows = lengths.map((_, k) => {
    const centre = midpoint(nodes[k], nodes[k + 1]);
    const row = new Float64Array(panels + 2);
    for (let m = 0; m < panels; m++) row[m] = meanLogDistance(centre, nodes[m], nodes[m + 1], lengths[m]);
    row[panels] = 1;
    return row;
  });
  const total = new Float64Array(panels + 2).fill(1);
  total[panels] = 0;
  const charges = solveAugmented([...rows, total]).slice(0, panels);
  // Deep in a hollow the charge is nearly zero, and its error must not make the angle run backwards.
  const running = accumulate(charges.map((charge) => Math.max(charge, 1e-7)));
  return running.map((charge) => (2 * Math.PI * charge) / running[panels]);
}
