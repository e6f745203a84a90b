import path from 'node:path';
import { ROOT } from './packages.js';

/** Node's arguments for linting with `singletons`' preset of that name, or with one rule of ESLint's own. */
export const eslintWith = (rules, paths) => ({
  args: [
    path.join(ROOT, 'node_modules/eslint/bin/eslint.js'),
    ...['--config', path.join(import.meta.dirname, 'lint.config.js'), '--format', 'json'],
    ...paths,
  ],
  env: { ...process.env, BENCH_RULES: rules },
});
