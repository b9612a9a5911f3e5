/** Gaussian elimination with row pivoting. Each row ends with its right-hand side, and is overwritten. */
export function solveAugmented(rows: Float64Array[]): number[] {
  const size = rows.length;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let k = column + 1; k < size; k++) if (Math.abs(rows[k][column]) > Math.abs(rows[best][column])) best = k;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivot = rows[column];
    for (let k = column + 1; k < size; k++) {
      const row = rows[k];
      const factor = row[column] / pivot[column];
      for (let m = column; m <= size; m++) row[m] -= factor * pivot[m];
    }
  }
  const solution = new Array<number>(size).fill(0);
  for (let k = size - 1; k >= 0; k--) {
    let right = rows[k][size];
    for (let m = k + 1; m < size; m++) right -= rows[k][m] * solution[m];
    solution[k] = right / rows[k][k];
  }
  return solution;
}

/** Solves a dense system, and leaves its arguments as they are. */
export function solveLinear(matrix: number[][], known: number[]): number[] {
  return solveAugmented(matrix.map((row, index) => Float64Array.of(...row, known[index])));
}
