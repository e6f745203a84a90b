import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { finders } from '../src/findings/index.js';
import { mayHoldShape } from '../src/findings/signs.js';
import { DEFAULT_SETTINGS } from '../src/model/settings.js';
import { rulesOf } from '../src/plugin/presets.js';
import { Project } from '../src/project/project.js';
import { Codebases } from '../src/standalone/codebase.js';
import { isSourceFile } from '../src/standalone/files/skips.js';
import { parseModel } from '../src/standalone/parse.js';
import { packageWith, ROOT } from './support/command.js';

const RULES = rulesOf('strict');

/** The folders of samples under tests, as packages outside this repository. */
function samples() {
  const folders = readdirSync(path.join(ROOT, 'tests')).filter((name) =>
    /^(?:cases|behaviour|projects|frameworks)$/.test(name),
  );
  const files = folders.flatMap((folder) =>
    readdirSync(path.join(ROOT, 'tests', folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== 'check.mjs')
      .map((entry) => path.join(entry.parentPath, entry.name)),
  );
  const app = packageWith(Object.fromEntries(files.map((file) => [path.relative(ROOT, file), readFileSync(file)])));
  return app
    .list()
    .filter(isSourceFile)
    .map((name) => app.path(name));
}

/** The rules that find something in a file although its signs say that they cannot. */
function hiddenIn(model, open, rules = RULES) {
  const project = new Project(model, open);
  return rules
    .filter(
      ({ rule, switches }) =>
        !mayHoldShape(model, rule, switches) && finders[rule](model, switches, project).length > 0,
    )
    .map(({ rule }) => `${rule} in ${model.path}:\n${model.text}`);
}

/** The file without one of its statements or members, for each of them, so that no sign is there by chance. */
function* shortened(model) {
  const parts = ['Program', 'BlockStatement', 'ClassBody'].flatMap((type) =>
    type === 'Program' ? model.statements : model.nodes(type).flatMap(({ body }) => body),
  );
  for (const { range } of parts) {
    try {
      yield parseModel(model.path, model.text.slice(0, range[0]) + model.text.slice(range[1]));
    } catch {
      // What is left need not be code.
    }
  }
}

it('hides no finding of any rule in the samples, whole or with any one statement taken out', () => {
  const codebases = Codebases.onDisk(DEFAULT_SETTINGS);
  let skipped = 0;
  const hidden = samples().flatMap((file) => {
    const whole = codebases.workspace.modelOf(file);
    skipped += RULES.filter(({ rule, switches }) => !mayHoldShape(whole, rule, switches)).length;
    const asProject = hiddenIn(whole, () => codebases.around(file));
    const asTest = hiddenIn(
      parseModel(file.replace(/\.\w+$/, '.test$&'), whole.text),
      undefined,
      rulesOf('recommended'),
    );
    return [...asProject, ...asTest, ...[...shortened(whole)].flatMap((model) => hiddenIn(model))];
  });
  expect(hidden).toEqual([]);
  expect(skipped).toBeGreaterThan(1000);
});

it('spares a file without signs its scopes', () => {
  const model = parseModel('sum.ts', 'export const sum = (a: number, b: number) => (a > 0 ? a + b : b);');
  const project = new Project({ ...model, scopes: undefined }, () => expect.unreachable());
  const recommended = rulesOf('recommended').filter(({ rule }) => mayHoldShape(model, rule, {}));
  expect(recommended.flatMap(({ rule }) => finders[rule](project.own, {}, project))).toEqual([]);
});
