// Real units, the flow's exact numbers, its model and its transition.

import { defaultFlow } from '../../../case/defaults/defaults.ts';
import { propertiesOf, type Fluid, type FluidName } from '../../../case/fluids.ts';
import { mergeCases } from '../../../case/input/merge.ts';
import type { CaseInput } from '../../../case/schema.ts';
import { usualTurbulenceIntensity } from '../../../case/transition.ts';
import { without, withScheme } from '../../../case/input/edit.ts';
import { numberField, type Field } from './form.ts';
import { seeksSteadyFlow } from '../../../case/schemes.ts';
import { toDigits } from '../../../base/to-digits.ts';

type Flow = NonNullable<CaseInput['flow']>;

const firstTrips: [number, number] = [0.05, 0.05];
/** The first length is the power of ten that brings the speed near this share of the speed of sound. */
const firstMach = { air: 0.03, other: 0.001 };

/** Units that give the Reynolds number that the flow already has. */
function firstUnits({ flow }: CaseInput, fluid: FluidName | Fluid): CaseInput['units'] {
  const { density, viscosity, soundSpeed } = propertiesOf(fluid);
  const lengthTimesSpeed = ((flow?.reynolds ?? defaultFlow.reynolds) * viscosity) / density;
  const usual = lengthTimesSpeed / (soundSpeed * firstMach[fluid === 'air' ? 'air' : 'other']);
  const length = Number(`1e${Math.max(Math.ceil(Math.log10(usual)), -2)}`);
  return { length, speed: toDigits(lengthTimesSpeed / length, 3), fluid };
}

function unitField(key: 'length' | 'speed', label: string, help: string): Field<CaseInput> {
  return numberField(
    label,
    help,
    ({ units }) => units?.[key],
    (input, value) => mergeCases(input, { units: { [key]: value } }),
  );
}

function propertyField(key: keyof Fluid, label: string): Field<CaseInput> {
  return numberField(
    label,
    '',
    ({ units }) => (typeof units?.fluid === 'object' ? units.fluid[key] : undefined),
    (input, value) => mergeCases(input, { units: { fluid: { [key]: value } } }),
  );
}

function flowField(key: 'reynolds' | 'mach', label: string): Field<CaseInput> {
  return numberField(
    label,
    '',
    ({ units, flow }) => (units ? undefined : (flow?.[key] ?? defaultFlow[key])),
    (input, value) => mergeCases(input, { flow: { [key]: value } }),
  );
}

function tripField(side: number, label: string): Field<CaseInput> {
  const tripsOf = ({ flow }: CaseInput) => (Array.isArray(flow?.transition) ? flow.transition : undefined);
  return numberField(
    label,
    'The x of the trip, along the chord.',
    (input) => tripsOf(input)?.[side],
    (input, x) => mergeCases(input, { flow: { transition: tripsOf(input)!.with(side, x) as [number, number] } }),
  );
}

export const fluidFields: Field<CaseInput>[] = [
  {
    label: 'Real units',
    help: 'A size, a speed and a fluid set the Reynolds and Mach numbers, and the forces are also given in newtons.',
    choices: { none: 'None', air: 'Air', water: 'Water', other: 'Another fluid' },
    isWide: true,
    read: ({ units }) => (!units ? 'none' : typeof units.fluid === 'object' ? 'other' : units.fluid),
    write(input, choice) {
      if (choice === 'none') return without(input, 'units');
      const fluid =
        choice === 'other' ? ({ ...propertiesOf(input.units?.fluid ?? 'water') } as Fluid) : (choice as FluidName);
      return { ...input, units: input.units ? { ...input.units, fluid } : firstUnits(input, fluid) };
    },
  },
  unitField('length', 'Length, m', 'The reference length L: a diameter or a chord of size 1.'),
  unitField('speed', 'Speed, m/s', 'The reference speed U.'),
  propertyField('density', 'Density, kg/m³'),
  propertyField('viscosity', 'Viscosity, Pa s'),
  propertyField('soundSpeed', 'Speed of sound, m/s'),
  flowField('reynolds', 'Reynolds number'),
  flowField('mach', 'Mach number'),
  {
    label: 'Model',
    choices: {
      laminar: 'Laminar',
      euler: 'Inviscid',
      'spalart-allmaras': 'Spalart-Allmaras',
      'baldwin-lomax': 'Baldwin-Lomax',
    },
    startsRow: true,
    read: ({ flow }) => flow?.model ?? defaultFlow.model,
    write: (input, model) => mergeCases(input, { flow: { model: model as Flow['model'] } }),
  },
  {
    label: 'Solve for',
    help: 'Automatic finds the steady flow if there is one, and otherwise goes on in time.',
    choices: { time: 'Flow in time', steady: 'Steady flow', auto: 'Automatic' },
    read: ({ time }) => (seeksSteadyFlow(time?.scheme) ? time.scheme : 'time'),
    write: (input, choice) => withScheme(input, seeksSteadyFlow(choice) ? choice : undefined),
  },
  {
    label: 'Transition',
    help: 'Where the boundary layers turn turbulent. Free and tripped transition take the model of Spalart and Allmaras.',
    choices: { none: 'None', free: 'Free', tripped: 'Tripped' },
    read: ({ flow: { transition = 'none' } = {} }) => (Array.isArray(transition) ? 'tripped' : transition),
    write(input, choice) {
      const transition = choice === 'tripped' ? firstTrips : (choice as 'none' | 'free');
      return mergeCases(input, { flow: { transition, ...(choice !== 'none' && { model: 'spalart-allmaras' }) } });
    },
  },
  numberField(
    'Turbulence, %',
    'Of the free stream. More of it brings transition forward.',
    ({ flow: { transition = 'none', turbulenceIntensity = usualTurbulenceIntensity } = {} }) =>
      transition === 'none' ? undefined : turbulenceIntensity,
    (input, turbulenceIntensity) => mergeCases(input, { flow: { turbulenceIntensity } }),
  ),
  tripField(0, 'Upper trip'),
  tripField(1, 'Lower trip'),
];
