import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Many tests only wait, so no core need be kept free.
    maxWorkers: '100%',
    // A guard against hangs only: speed is judged by the benchmark.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
