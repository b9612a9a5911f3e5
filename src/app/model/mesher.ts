import type { Problem } from '../../case/problem.ts';
import { InputError, WakelineError } from '../../base/errors.ts';
import type { Job, Result } from './mesher.worker.ts';
import { baseName, unreadFilesOf, type Request } from './request.ts';
import { resolvedInput } from './quality.ts';
import type { Layout } from '../../case/grids/remap-table.ts';

/** A case names a file that the page has not been given. */
export class MissingFileError extends InputError {
  constructor(
    path: string,
    readonly request: Request,
  ) {
    super(`${path}: the case needs this file. Drop it on the page, or pick it under Open.`);
  }
}

/** Makes grids, and the tables between two of them, in a worker. A job gives nothing if a later one overtakes it. */
export class Mesher {
  private worker?: Worker = this.startWorker();
  private abandon?: () => void;

  async prepare(request: Request): Promise<Problem | undefined> {
    this.abandon?.();
    const { grid } = request.input;
    const paths = [grid?.file, grid?.map].filter((path) => path !== undefined);
    const files = new Map(paths.map((path) => [path, request.files?.get(baseName(path))]));
    const missing = unreadFilesOf(request.input).at(0) ?? paths.find((path) => !files.get(path));
    if (missing !== undefined) throw new MissingFileError(missing, request);
    return this.ask<Problem>({ input: resolvedInput(request), files });
  }

  remapTable(source: Layout, target: Layout): Promise<Float32Array | undefined> {
    this.abandon?.();
    return this.ask({ source, target });
  }

  private ask<Made>(job: Job): Promise<Made | undefined> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.startWorker());
      this.abandon = () => (this.stopWorker(), resolve(undefined));
      worker.onerror = () => {
        this.stopWorker();
        reject(
          new WakelineError('The mesher stopped, or could not be loaded. Try a smaller grid, or reload the page.'),
        );
      };
      worker.onmessage = ({ data }: MessageEvent<Result>) => {
        this.abandon = undefined;
        if ('made' in data) resolve(data.made as Made);
        else reject(data.isInput ? new InputError(data.failure) : new Error(data.failure));
      };
      worker.postMessage(job);
    });
  }

  /** Ends the job in hand, and the worker. The next job starts another. */
  dispose(): void {
    this.abandon?.();
    this.stopWorker();
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = this.abandon = undefined;
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./mesher.worker.ts', import.meta.url), { type: 'module' });
    // One that failed to load would never answer a job that came later.
    worker.onerror = () => this.stopWorker();
    return worker;
  }
}
