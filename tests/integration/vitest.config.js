import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/integration/**/*.test.ts'],
    globalSetup: 'tests/integration/pack.ts',
    testTimeout: 600_000,
    hookTimeout: 600_000,
    execArgv: ['--expose-gc'],
  },
});
