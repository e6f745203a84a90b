import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { APPLICATIONS, checked, eslintIn, filesOf, reportsIn } from './support/applications.js';
import { packageWith } from './support/command.js';
import { lint } from './support/lint.js';

it.each(APPLICATIONS)('$title gets its verdict from ESLint and the command alike', async (application) => {
  const { files, preset, side, accepted } = application;
  const app = packageWith(files);
  const reports = checked(app, preset);
  if (side === 'safe') expect(reports).toEqual([]);
  else expect(reports.filter(({ ruleId }) => accepted.includes(ruleId))).not.toEqual([]);
  expect(reportsIn(app, await eslintIn(app, { preset }).lintFiles('.'))).toEqual(reports);
});

describe("a library's own meaning", () => {
  it.each(Object.entries(filesOf(path.join(import.meta.dirname, 'frameworks'))))('decides %s', (name, text) => {
    expect(lint(text, name, { preset: 'recommended' }).length > 0).toBe(name.startsWith('bad-'));
  });
});
