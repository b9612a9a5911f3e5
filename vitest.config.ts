import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    pool: 'forks',
    maxWorkers: 2,
    // The tests' grids are too small for llvmpipe's own threads to pay.
    env: { LP_NUM_THREADS: '0' },
  },
});
