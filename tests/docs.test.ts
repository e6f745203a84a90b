import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { rules } from '../rules/index.js';
import { rulesOf } from '../src/plugin/presets.js';
import { CODEMODS, codemodsFor } from '../src/rewrites/index.js';
import { filesOf } from './support/applications.js';
import { packageWith } from './support/command.js';
import { lint } from './support/lint.js';

const root = path.join(import.meta.dirname, '..');
const read = (file) => readFileSync(path.join(root, file), 'utf8');

describe.each(rulesOf('strict'))('$rule', ({ rule, switches }) => {
  const page = read(`docs/rules/${rule}.md`);
  const examples = [...page.matchAll(/^```(\w+) (reported|accepted)(?: (\S+))?\n([^]*?)^```/gm)].map(
    ([, language, verdict, name = `example.${language}`, code]) => ({ verdict, name, code }),
  );

  it('has a test, and a page with both kinds of example and every option', () => {
    expect(existsSync(path.join(root, `tests/rules/${rule}.test.ts`))).toBe(true);
    expect(new Set(examples.map(({ verdict }) => verdict))).toEqual(new Set(['reported', 'accepted']));
    for (const option of Object.keys(switches)) expect(page).toContain(`\`${option}\``);
  });

  it.each(examples)('example %# is $verdict', ({ verdict, name, code }) => {
    const entry = Object.keys(switches).length > 0 ? ['error', switches] : 'error';
    const messages = lint(code, name, { rules: { [`singletons/${rule}`]: entry } });
    expect(messages.length > 0 ? 'reported' : 'accepted').toBe(verdict);
  });

  it('has its row in the README', () => {
    const { description, preset } = rules[rule].meta.docs;
    const codemods = codemodsFor(rule).map((name) => `[\`${name}\`](docs/codemods/${name}.md)`);
    const row = `| [\`${rule}\`](docs/rules/${rule}.md) | ${description} | ${preset} | ${codemods.join(', ')} |`;
    expect(read('README.md').replace(/ +/g, ' ')).toContain(row.replace(/ +/g, ' '));
  });
});

it.each(CODEMODS)('%s has a page', (codemod) => {
  expect(read(`docs/codemods/${codemod}.md`)).toContain(`# ${codemod}`);
});

it('links only to pages that exist', () => {
  const pages = readdirSync(path.join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const broken = ['README.md', ...pages.map((name) => path.join('docs', name))].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)]
      .map(([, target]) => path.join(path.dirname(page), target))
      .filter((target) => !existsSync(path.join(root, target))),
  );
  expect(broken).toEqual([]);
});

it('opens the README with what the command prints for the example shop', () => {
  const shop = packageWith(filesOf(path.join(root, 'examples/shop')));
  const [finding, repair] = ['text', 'diff'].map(
    (kind) => read('README.md').split(`\`\`\`${kind}\n`)[1].split('```')[0],
  );
  expect(shop.singletons('check').stdout).toContain(finding);
  expect(shop.singletons('fix', '--dry-run').stdout.replace(/ +$/gm, '')).toContain(repair.replace(/ +$/gm, ''));
});
