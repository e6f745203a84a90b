import { cpSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { eslintIn } from '../support/applications.js';
import { packageWith, RACY, ROOT } from '../support/command.js';

const essentials = (messages) =>
  messages
    .filter(({ ruleId, fatal }) => fatal || ruleId?.startsWith('singletons/'))
    .map(({ ruleId, severity, messageId, message, line, column, endLine, endColumn }) =>
      [ruleId, severity, messageId, line, column, endLine, endColumn, message].join(' '),
    );

async function expectParity(app, preset) {
  const byCheck = Object.entries(app.check(['--preset', preset])).map(([name, messages]) => [
    name,
    essentials(messages),
  ]);
  const results = await eslintIn(app, { preset }).lintFiles('.');
  const byEslint = results.map(({ filePath, messages }) => [path.relative(app.root, filePath), essentials(messages)]);
  expect(Object.fromEntries(byCheck)).toEqual(Object.fromEntries(byEslint));
  expect(byCheck.flatMap(([, found]) => found)).not.toEqual([]);
}

describe('check reports what the plugin reports', () => {
  it.each(['recommended', 'strict'])('on the cases, under %s', async (preset) => {
    const app = packageWith({});
    for (const folder of ['cases', 'behaviour'])
      cpSync(path.join(ROOT, 'tests', folder), app.path(folder), { recursive: true });
    // Some cases are packages, and outside a repository their root would depend on the working folder.
    app.git('init', '-q');
    await expectParity(app, preset);
  });

  it('under every form of comment', async () => {
    const RULE = 'singletons/no-racy-lazy-init';
    const above = (comment) => RACY.replace('  if', `  ${comment}\n  if`);
    const texts = [
      above(`// eslint-disable-next-line ${RULE} -- on purpose`),
      above('/* eslint-disable-next-line\n no-var */'),
      above('// eslint-disable-next-line'),
      above('// eslint-disable'),
      above(`/* eslint-disable no-var, "${RULE}" */`),
      RACY.replace('connect();', `connect(); // eslint-disable-line ${RULE}`),
      `/* eslint-disable */\n${above(`/* eslint-enable ${RULE} */`)}`,
      `/* eslint-disable ${RULE} */\n${above('/* eslint-enable */')}`,
      `${RACY}/* eslint-disable */`,
      `${RACY}/* eslint ${RULE}: off */`,
      `/* eslint no-var: 0, "${RULE}": ["off"] */\n${RACY}`,
      `/* eslint ${RULE}: 0 -- on purpose */\n${RACY}`,
      `/* eslint ${RULE}: error */\n${RACY}`,
      `/* eslint no-var: off -- ${RULE}: off */\n${RACY}`,
      `// eslint ${RULE}: off\n${RACY}`,
      `/* eslint-disable no-var ${RULE} */\n${RACY}`,
      `/* eslint ${RULE}: warn */\n${RACY}`,
      `/* eslint ${RULE}: [1] */\n/* eslint ${RULE}: off */\n${RACY}`,
      '/* eslint singletons/no-mutable-global-state: [error, { includePrivate: true }] */\nlet n = 0;\nexport const next = () => ++n;\n',
    ];
    await expectParity(
      packageWith(Object.fromEntries(texts.map((text, index) => [`db${index}.js`, text]))),
      'recommended',
    );
  });
});
