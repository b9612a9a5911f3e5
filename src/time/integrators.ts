import { byFileName } from '../base/by-file-name.ts';
import { timeSchemes } from '../case/schemes.ts';
import type { IntegratorFactory } from './integrator.ts';

/** Makes the integrator of each `time.scheme`, by the `create` of its file in schemes/. */
export const integrators = byFileName(
  timeSchemes,
  import.meta.glob<IntegratorFactory>('./schemes/*.ts', { import: 'create', eager: true }),
);
