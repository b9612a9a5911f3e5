import { prepareProblem, type Problem } from '../../case/problem.ts';
import type { CaseInput } from '../../case/schema.ts';
import { InputError } from '../../base/errors.ts';

export interface MeshJob {
  input: CaseInput;
  /** The bytes of `grid.file`. */
  gridFile?: Uint8Array;
}

export type MeshResult = { problem: Problem } | { failure: string; isInput: boolean };

onmessage = async ({ data: { input, gridFile } }: MessageEvent<MeshJob>) => {
  const result: MeshResult = await prepareProblem(input, gridFile && (async () => gridFile)).then(
    (problem) => ({ problem }),
    (error: Error) => ({ failure: error.message, isInput: error instanceof InputError }),
  );
  postMessage(result);
};
