import { presets } from '../../case/presets.ts';
import type { CaseInput } from '../../case/schema.ts';
import { bodyTypes } from '../../grid/shapes/bodies.ts';
import { byId, setText } from '../dom.ts';
import { settingsOf } from '../model/link.ts';
import { baseName, type Request } from '../model/request.ts';
import { without } from '../../case/input/edit.ts';

const hint = 'Drag a body to move it, or the flow to pan. Click the flow to probe it.';

/** A preset's title and sentence while the flow is that preset's, on any grid; otherwise the body's name. */
export function describeRequest({ input, name }: Request): { title: string; description: string } {
  const flowOf = (setup: CaseInput) => String(settingsOf(without(setup, 'grid', 'solver')));
  const file = input.grid?.file;
  const preset = Object.values(presets).find((candidate) => flowOf(candidate.input) === flowOf(input));
  if (preset && !name && file === undefined) return preset;
  const { kind = 'cylinder', digits = '' } = input.body ?? {};
  const count = input.bodies?.length;
  const scene = count ? `${count} ${count === 1 ? 'body' : 'bodies'}` : input.domain && 'Box';
  return {
    title: name ?? (file ? baseName(file) : (scene ?? `${bodyTypes[kind].name} ${digits}`.trim())),
    description: hint,
  };
}

export function showMasthead(request: Request): void {
  const { title, description } = describeRequest(request);
  setText(byId('title'), title);
  setText(byId('description'), description);
  document.title = `${title} · Wakeline`;
}
