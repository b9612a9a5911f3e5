import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { InputError, WakelineError } from '../../base/errors.ts';
import { causeOf } from '../files.ts';

const usualPort = 8642;
// Browsers give WebGPU only to HTTPS and to this machine, so there is no use in listening further.
const host = '127.0.0.1';

export const serveCommand = new Command('serve')
  .description('serve the interactive page on this machine')
  .option('--port <number>', `the port, or 0 for any free one (default: ${usualPort} if it is free)`, parsePort)
  .action(async ({ port }: { port?: number }) => {
    // The command is built to dist/cli.js, beside the page.
    const page = join(import.meta.dirname, 'page');
    if (!existsSync(join(page, 'index.html'))) throw new WakelineError('The page is not built. Run: npm run build');
    const { default: sirv } = await import('sirv');
    const server = createServer(sirv(page, { etag: true, maxAge: 0 }));
    const listen = (on: number) => once(server.listen(on, host), 'listening');
    await listen(port ?? usualPort).catch((error: NodeJS.ErrnoException) => {
      if (port === undefined) return listen(0);
      throw new InputError(`--port ${port}: ${error.code === 'EADDRINUSE' ? 'it is in use' : causeOf(error)}.`);
    });
    console.log(`Wakeline is at http://${host}:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.`);
    await once(server, 'close');
  });

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is from 0 to 65535.');
  return Number(text);
}
