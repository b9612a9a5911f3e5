import { test } from 'vitest';

/** A test that only `npm run test:long` runs. `npm test` lists it as skipped. */
export const longTest = test.runIf(process.env.LONG_TESTS);
