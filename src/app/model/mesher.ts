import type { Problem } from '../../case/problem.ts';
import { InputError, WakelineError } from '../../base/errors.ts';
import type { MeshJob, MeshResult } from './mesher.worker.ts';
import { baseName, resolvedInput, type Request } from './request.ts';

/** A case names a file that the page has not been given. */
export class MissingFileError extends InputError {
  constructor(
    path: string,
    readonly request: Request,
  ) {
    super(`${path}: the case needs this file. Drop it on the page, or pick it under Open.`);
  }
}

/** Makes grids in a worker, one at a time. */
export class Mesher {
  private worker?: Worker = this.startWorker();
  private abandon?: () => void;

  /** Gives nothing if a later call overtakes it. */
  prepare(request: Request): Promise<Problem | undefined> {
    this.abandon?.();
    const { grid, body } = request.input;
    const paths = [grid?.file, grid?.map].filter((path) => path !== undefined);
    const files = new Map(paths.map((path) => [path, request.files?.get(baseName(path))]));
    const missing = body?.file ?? paths.find((path) => !files.get(path));
    if (missing !== undefined) return Promise.reject(new MissingFileError(missing, request));

    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.startWorker());
      this.abandon = () => (this.dispose(), resolve(undefined));
      worker.onerror = () => {
        this.dispose();
        reject(
          new WakelineError('The mesher stopped, or could not be loaded. Try a smaller grid, or reload the page.'),
        );
      };
      worker.onmessage = ({ data }: MessageEvent<MeshResult>) => {
        this.abandon = undefined;
        if ('problem' in data) resolve(data.problem);
        else reject(data.isInput ? new InputError(data.failure) : new Error(data.failure));
      };
      worker.postMessage({ input: resolvedInput(request), files } satisfies MeshJob);
    });
  }

  /** Stops the worker. The next job starts another. */
  dispose(): void {
    this.worker?.terminate();
    this.worker = this.abandon = undefined;
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./mesher.worker.ts', import.meta.url), { type: 'module' });
    // One that failed to load would never answer a job that came later.
    worker.onerror = () => this.dispose();
    return worker;
  }
}
