import type { Case } from '../case/schema.ts';
import { InputError } from '../base/errors.ts';
import type { ColourMap } from './colour-maps.ts';
import type { Subject } from './view.ts';
import { toDigits } from '../base/to-digits.ts';

/** The fields that can be drawn, in the order in which shaders/render/blend.wgsl numbers them. */
export const fieldNames = [
  'vorticity',
  'speed',
  'pressure',
  'density',
  'mach',
  'schlieren',
  'dilatation',
  'eddy-viscosity',
] as const;
export type FieldName = (typeof fieldNames)[number];

/** Values run from `centre` to `centre + span`, and as far below if signed: evenly up to `knee`, then by ratios. */
export interface ColourScale {
  map: ColourMap;
  signed: boolean;
  centre: number;
  span: number;
  knee: number;
}

/** The scale of a field. It follows from the case alone, so that colours mean the same in every frame of a run. */
export function colourScale(field: FieldName, { flow }: Case, subject: Subject, contrast = 1): ColourScale {
  const { mach, reynolds, model } = flow;
  const compression = mach ** 2 / subject.size;
  const scale = (map: ColourMap, centre: number | undefined, span: number, kneeShare = 100): ColourScale => {
    const shown = toDigits(span / contrast, 2);
    return { map, signed: centre !== undefined, centre: centre ?? 0, span: shown, knee: kneeShare * shown };
  };
  switch (field) {
    case 'vorticity': {
      const shear = model === 'euler' ? 5 : Math.min(4 * (reynolds / 100) ** 0.45, 200) * (subject.bluff ? 1 : 2);
      return scale('iceFire', 0, shear / subject.size, 0.2);
    }
    case 'speed':
      return scale('ocean', undefined, subject.box?.isSealed ? 1 : 1.7);
    case 'pressure':
      return scale('iceFire', 0, 1.5, 0.5);
    case 'density':
      return scale('tealRose', 1, Math.min(0.75 * mach ** 2, 1), 0.5);
    case 'mach':
      return scale('iceFire', mach, 0.75 * mach);
    case 'schlieren': {
      const span = (subject.bluff ? 2 : 10) * Math.min(compression, 3);
      // A bow shock is far steeper than the waves behind it, and would fill the top of the usual bar.
      return mach > 1 && subject.bluff
        ? scale('silver', undefined, 4 * span, 0.02)
        : scale('silver', undefined, span, 0.08);
    }
    case 'dilatation':
      return scale('tealRose', 0, 0.3 * compression, 0.01);
    case 'eddy-viscosity':
      return scale('ember', undefined, Math.max(2e-4 * reynolds, 10), 0.1);
    default:
      throw new InputError(
        `field must be one of ${fieldNames.join(', ')}, not ${JSON.stringify(field satisfies never)}.`,
      );
  }
}

/** The colour bar is `offset + gain * asinh((value - centre) / knee)`, from 0 to 1. */
export function barMapping({ signed, span, knee }: ColourScale): { offset: number; gain: number } {
  const offset = signed ? 0.5 : 0;
  return { offset, gain: (1 - offset) / Math.asinh(span / knee) };
}

export function valueOnBar(scale: ColourScale, place: number): number {
  const { offset, gain } = barMapping(scale);
  return scale.centre + scale.knee * Math.sinh((place - offset) / gain);
}

/** The field that says most about a flow. */
export function defaultField({ flow, time }: Case): FieldName {
  if (flow.mach > 1) return 'schlieren';
  if (flow.model === 'euler' || flow.mach >= 0.7) return 'mach';
  return time.scheme === 'steady' || flow.model !== 'laminar' ? 'speed' : 'vorticity';
}
