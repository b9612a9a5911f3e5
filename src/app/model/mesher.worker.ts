import { prepareProblem, type Problem } from '../../case/problem.ts';
import type { CaseInput } from '../../case/schema.ts';
import { InputError } from '../../base/errors.ts';

export interface MeshJob {
  input: CaseInput;
  /** The bytes of `grid.file` and `grid.map`, by the paths that the case gives. */
  files: Map<string, Uint8Array | undefined>;
}

export type MeshResult = { problem: Problem } | { failure: string; isInput: boolean };

onmessage = async ({ data: { input, files } }: MessageEvent<MeshJob>) => {
  const result: MeshResult = await prepareProblem(input, async (path) => files.get(path)!).then(
    (problem) => ({ problem }),
    (error: Error) => ({ failure: error.message, isInput: error instanceof InputError }),
  );
  postMessage(result);
};
