import { presets } from '../case/presets.ts';
import { readLink, writeLink, type Link } from './model/link.ts';
import { inputOnGrid } from './model/quality.ts';
import type { Tunnel } from './model/tunnel.ts';
import { report } from './notices.ts';
import type { LookPanel } from './panels/look.ts';

/** The address follows the case after this pause, because browsers refuse many rewrites a second. */
const settleMs = 300;

export const firstLink: Link = { input: presets.cylinder.input };

/** The case in a URL. Nothing if there is none, or if it cannot be read, which is then reported. */
export function linkIn(url: string): Link | undefined {
  const { hash } = new URL(url);
  try {
    return hash.length > 1 ? readLink(hash) : undefined;
  } catch (error) {
    report(error);
    return undefined;
  }
}

/** Keeps the address bar on the running case. */
export class Address {
  private timer?: number;

  constructor(
    private readonly tunnel: Tunnel,
    private readonly look: LookPanel,
  ) {}

  get url(): string {
    const { request, run, busy } = this.tunnel;
    const input = run && !busy ? inputOnGrid(request, run.case) : request.input;
    return new URL(writeLink({ input, quality: request.quality, field: this.look.chosen }), location.href).href;
  }

  update(): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.tunnel.busy || history.replaceState(null, '', this.url), settleMs);
  }
}
