import { WakelineError } from '../base/errors.ts';
import { byId, element } from './dom.ts';

const briefMs = 5000;
let timer: number | undefined;

/** One message at a time. A problem stays until it is dismissed or overtaken. */
export function notify(text: string, kind: 'news' | 'problem' = 'news'): void {
  const close = element('button', { className: 'close', ariaLabel: 'Dismiss', onclick: clearNotice }, '×');
  const role = kind === 'problem' ? 'alert' : 'status';
  clearNotice();
  byId('notices').append(element('div', { className: `notice ${kind}`, role }, element('p', {}, text), close));
  if (kind === 'news') timer = window.setTimeout(clearNotice, briefMs);
}

export function clearNotice(): void {
  clearTimeout(timer);
  byId('notices').replaceChildren();
}

export function messageOf(error: unknown): string {
  if (error instanceof WakelineError) return error.message;
  console.error(error);
  return `Something went wrong: ${error instanceof Error ? error.message : error}`;
}

export function report(error: unknown): void {
  notify(messageOf(error), 'problem');
}

/** Runs an action of the visitor's, and shows its error if it fails. */
export function reporting(action: () => void): void {
  try {
    action();
  } catch (error) {
    report(error);
  }
}

/** Covers the page, when there is no device to go on with. */
export function showNoDevice(cause: string): void {
  byId('no-device-cause').textContent = cause;
  byId('no-device').hidden = false;
  byId('tunnel').hidden = true;
}
