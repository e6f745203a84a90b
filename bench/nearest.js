// Scores the nearest existing rules on the labelled cases of the rules that they resemble.
// usage: node bench/nearest.js
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { ROOT } from './packages.js';

function byAtomicUpdates(file) {
  const config = { files: ['**/*.*'], languageOptions: { parser }, rules: { 'require-atomic-updates': 'error' } };
  const languages = { files: ['**/*.{js,mjs,cjs,ts,tsx}'] };
  return new Linter()
    .verify(readFileSync(file, 'utf8'), [languages, config], path.basename(file))
    .some(({ ruleId }) => ruleId);
}

function byMutableExports(file) {
  const args = ['--import-plugin', '-A', 'all', '-D', 'import/no-mutable-exports', file];
  return spawnSync(process.execPath, [path.join(ROOT, 'node_modules/oxlint/bin/oxlint'), ...args]).stdout.includes(
    'no-mutable-exports',
  );
}

for (const [name, reports, rules] of [
  ['require-atomic-updates', byAtomicUpdates, ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish']],
  ['import/no-mutable-exports', byMutableExports, ['no-mutable-global-state']],
]) {
  const [faults, correct] = ['bad', 'ok'].map((label) => {
    const folders = rules.map((rule) => path.join(ROOT, 'tests/cases', rule, label));
    const files = folders.flatMap((folder) => readdirSync(folder).map((file) => path.join(folder, file)));
    return `${files.filter(reports).length} of ${files.length}`;
  });
  console.log(`${name}: finds ${faults} faults, flags ${correct} correct files`);
}
