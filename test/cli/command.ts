import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, vi } from 'vitest';

export const root = join(import.meta.dirname, '../..');

export interface Ending {
  code: number | null;
  stdout: string;
  stderr: string;
}

export type Running = Promise<Ending> & { child: ChildProcess; printed(): string };

export function launch(program: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Running {
  // On Windows npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(program);
  const words = shell ? args.map((word) => `"${word}"`) : args;
  const child = spawn(program, words, {
    cwd,
    shell,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = new Promise<Ending>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  return Object.assign(ended, { child, printed: () => output.stdout });
}

/** Fails with what the program said, unless it exits with `code`. */
export async function exits(code: number, running: Promise<Ending>): Promise<Ending> {
  const ending = await running;
  expect(ending.code, ending.stdout + ending.stderr).toBe(code);
  return ending;
}

/** Waits for something that a running program should bring about. */
export async function eventually(running: Running, condition: () => unknown): Promise<void> {
  await vi.waitUntil(() => condition() || running.child.exitCode !== null, { timeout: 120_000, interval: 10 });
  if (!condition()) throw new Error(`It ended first: ${(await running).stderr}`);
}

/**
 * The environment of a command that sends itself SIGINT once `file` has a few rows. From outside, the signal could come
 * after a short run has ended.
 */
export function interruptedOnRows(file: string): NodeJS.ProcessEnv {
  return { NODE_OPTIONS: `--import=${new URL('./interrupt.js', import.meta.url)}`, INTERRUPT_ON: file };
}

/** An empty folder that lasts as long as the test file. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wakeline-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command as a process in a scratch folder. `npm test` builds it first. */
export function useCommand() {
  const folder = scratchFolder();
  const cli = join(root, 'dist/cli.js');
  const started: ChildProcess[] = [];
  afterAll(() => started.forEach((child) => child.kill('SIGKILL')));

  const path = (name: string) => join(folder, name);
  const text = (name: string) => readFileSync(path(name), 'utf8');
  return {
    folder,
    cli,
    path,
    text,
    json: (name: string) => JSON.parse(text(name)),
    /** The rows of a CSV file of numbers, by column name. */
    rows(name: string): Record<string, number>[] {
      const [header, ...lines] = text(name)
        .trimEnd()
        .split('\n')
        .map((line) => line.split(','));
      return lines.map((cells) => Object.fromEntries(header.map((column, index) => [column, Number(cells[index])])));
    },
    /** `line` is split at spaces. */
    wakeline(line: string, env?: NodeJS.ProcessEnv): Running {
      const running = launch(process.execPath, [cli, ...line.split(' ').filter(Boolean)], folder, env);
      started.push(running.child);
      return running;
    },
  };
}

/** Settings that make any meshed case quick. */
export const tiny = '--set grid.around=32 --set grid.normal=16 --set grid.farField=15 --set grid.wallSpacing=0.03';
