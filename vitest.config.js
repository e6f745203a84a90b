import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/integration/**'],
    // Loading the parsers and the sources takes seconds, and no test leaves state behind in them.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 300_000,
    execArgv: ['--expose-gc'],
  },
});
