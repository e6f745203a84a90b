import { defineConfig } from 'vitest/config';

const COLLECTING = ['tests/behaviour.test.ts', 'tests/codemods/to-weak-ref*.test.ts', 'tests/runtime/weak.test.ts'];

export default defineConfig({
  test: {
    projects: [
      // A forced collection takes as long as the heap is large, so these get a process each.
      { extends: true, test: { name: 'collecting', include: COLLECTING } },
      // Loading the parsers and the sources takes seconds, and no test leaves state behind in them.
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/integration/**', ...COLLECTING],
          isolate: false,
        },
      },
    ],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    execArgv: ['--expose-gc'],
  },
});
