import { chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import { bundle, root } from './bundle.js';

const outdir = path.join(root, 'dist/bin');

rmSync(outdir, { recursive: true, force: true });
await bundle({
  outdir,
  entryPoints: { singletons: 'dist/src/cli/main.js', worker: 'dist/src/cli/check/worker.js' },
  splitting: true,
  // The command reads what the rules say of themselves, and never runs them as ESLint does.
  texts: { '@typescript-eslint/utils/eslint-utils': 'export const RuleCreator = () => (rule) => rule;' },
});
chmodSync(path.join(outdir, 'singletons.js'), 0o755);
