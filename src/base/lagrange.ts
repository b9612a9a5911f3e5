/** The weights that give, from values at `times`, the value of the polynomial through them at `at`. */
export function lagrangeWeights(times: number[], at: number): number[] {
  return times.map((own, index) =>
    times.reduce((product, other, k) => (k === index ? product : (product * (at - other)) / (own - other)), 1),
  );
}
