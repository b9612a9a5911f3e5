import { defaultFlow } from '../../case/defaults/defaults.ts';
import { parseSettings } from '../../case/input/merge.ts';
import type { CaseInput } from '../../case/schema.ts';
import { hasKind, sizeName } from '../../grid/blocks.ts';
import { bodyTypes, bodyKinds, type BodyKind } from '../../grid/shapes/bodies.ts';
import { byId, options, setText } from '../dom.ts';
import { firstDigits, type Quality } from '../model/request.ts';
import { withBody, without } from '../../case/input/edit.ts';
import type { Tunnel } from '../model/tunnel.ts';
import { report } from '../notices.ts';
import { brief, grouped } from '../numbers.ts';
import { isMoving, motionsOf } from '../../case/motion/rigid.ts';
import type { LiveRun } from '../model/live-run.ts';
import { toDigits } from '../../base/to-digits.ts';

const bodyLabels = {
  // An outline comes from a file or a drawing, and cannot be picked.
  ...Object.fromEntries(bodyKinds.filter((kind) => kind !== 'airfoil').map((kind) => [kind, bodyTypes[kind].name])),
  naca: 'NACA airfoil',
  own: 'Your own',
  none: 'None',
  several: 'Several',
  draw: 'Draw an outline…',
};
const qualityLabels = { draft: 'Draft', medium: 'Medium', standard: 'Standard', fine: 'Fine', own: 'As the case says' };

/** Body, Reynolds number, Mach number, angle and quality; pause and reset. */
export function attachControls(tunnel: Tunnel, draw: () => void): void {
  const [body, quality] = ['body', 'quality'].map((id) => byId<HTMLSelectElement>(id));
  const [reynolds, mach, alpha, digits, thickness] = ['reynolds', 'mach', 'alpha', 'digits', 'thickness'].map((id) =>
    byId<HTMLInputElement>(id),
  );
  body.append(...options(bodyLabels));
  quality.append(...options(qualityLabels));
  for (const select of [body, quality]) {
    for (const option of select.options) option.hidden = ['own', 'none', 'several'].includes(option.value);
  }

  const startBody = (shape: () => CaseInput['body']) => {
    try {
      void tunnel.start({ quality: tunnel.request.quality, input: withBody(tunnel.request.input, shape()) });
    } catch (error) {
      report(error);
    }
    show();
  };
  body.onchange = () => {
    const kind = body.value as BodyKind | 'draw';
    if (kind !== 'draw') return startBody(() => (kind === 'naca' ? { kind, digits: firstDigits } : { kind }));
    show();
    draw();
  };
  digits.onchange = () => startBody(() => ({ kind: 'naca', digits: digits.value.trim() }));
  thickness.onchange = () =>
    startBody(() => parseSettings(['body.kind=ellipse', `body.thickness=${thickness.value}`], 'Thickness').body);
  quality.onchange = () => {
    const { request } = tunnel;
    void tunnel.start({ ...request, input: without(request.input, 'grid'), quality: quality.value as Quality });
  };

  reynolds.oninput = () => tunnel.setFlow({ reynolds: toDigits(10 ** reynolds.valueAsNumber, 2) });
  mach.oninput = () => tunnel.setFlow({ mach: mach.valueAsNumber });
  alpha.oninput = () => tunnel.setFlow({ alpha: alpha.valueAsNumber });
  byId('pause').onclick = () => tunnel.setPaused(!tunnel.paused);
  byId('reset').onclick = () => void tunnel.start(tunnel.request);

  function show(): void {
    const { request, run, paused, busy } = tunnel;
    const { input } = request;
    const flow = { ...defaultFlow, ...input.flow };
    const fromFile = input.grid?.file !== undefined;
    const kind = input.body?.kind ?? 'cylinder';
    body.value = input.bodies?.length
      ? 'several'
      : input.domain
        ? 'none'
        : fromFile || kind === 'airfoil'
          ? 'own'
          : kind;
    digits.hidden = body.value !== 'naca';
    thickness.hidden = body.value !== 'ellipse';
    if (document.activeElement !== digits) digits.value = input.body?.digits ?? '';
    if (document.activeElement !== thickness) thickness.value = String(run?.case.body?.thickness ?? '');
    quality.value = fromFile || input.grid?.around !== undefined ? 'own' : request.quality;
    quality.disabled = fromFile;
    setText(byId('cells'), run && !busy ? sizeName(run.simulation.blocks, ' × ') : '');

    const inviscid = flow.model === 'euler';
    const decades = flow.model !== 'laminar' ? [5, 7.5] : kind === 'plate' ? [3, 6] : [1, 4];
    [reynolds.min, reynolds.max] = decades.map(String);
    // Units give both numbers, and are changed under Scene.
    mach.disabled = input.units !== undefined;
    reynolds.disabled = inviscid || mach.disabled;
    alpha.disabled = run !== undefined && !hasKind(run.simulation.blocks, 'farfield');
    const reynoldsText = flow.reynolds < 1e5 ? grouped(flow.reynolds) : flow.reynolds.toExponential(1).replace('+', '');
    // Several places of the slider round to one Reynolds number, and the arrow keys must get through them.
    const isNear = toDigits(10 ** reynolds.valueAsNumber, 2) === flow.reynolds;
    showSlider(reynolds, isNear ? reynolds.valueAsNumber : Math.log10(flow.reynolds), inviscid ? '∞' : reynoldsText);
    showSlider(mach, flow.mach, brief(flow.mach));
    showSlider(alpha, flow.alpha, `${brief(flow.alpha, 4)}°`);
    byId('open-polar').hidden = !run || !hasPolar(run);
    setText(byId('pause'), paused ? 'Play' : 'Pause');
  }
  tunnel.on('change', show);
  show();
}

/** Whether the forces depend on the angle of the stream, and on nothing that moves. */
function hasPolar({ case: setup, hasBody, simulation }: LiveRun): boolean {
  const [first, ...others] = setup.bodies ?? [setup.body];
  const isRound = first?.kind === 'cylinder' && others.length === 0;
  const isHeld = !motionsOf(setup).some(isMoving);
  return hasBody && !isRound && isHeld && hasKind(simulation.blocks, 'farfield');
}

function showSlider(slider: HTMLInputElement, place: number, text: string): void {
  slider.valueAsNumber = place;
  slider.ariaValueText = text;
  setText(byId(`${slider.id}-value`), text);
}
