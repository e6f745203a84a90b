import { ESLint } from 'eslint';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import plugin from '../../src/index.js';
import { rules } from '../../rules/index.js';
import { PARSERS } from './lint.js';

// tests/projects/<rule>/<case>/harm must be reported by that rule. Its twin `safe` differs only in other files.
const PROJECTS = path.join(import.meta.dirname, '../projects');
const RACE_RULES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish'];

const foldersIn = (folder) => readdirSync(folder).filter((name) => statSync(path.join(folder, name)).isDirectory());

export function filesOf(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((name) => statSync(path.join(folder, name)).isFile())
      .map((name) => [name, readFileSync(path.join(folder, name), 'utf8').replace(/ *\/\/ fault\b.*$/gm, '')]),
  );
}

export const APPLICATIONS = foldersIn(PROJECTS).flatMap((rule) =>
  foldersIn(path.join(PROJECTS, rule)).flatMap((name) => {
    const sides = foldersIn(path.join(PROJECTS, rule, name));
    return sides.map((side) => ({
      title: `${rule}/${name}/${side}`,
      side,
      isTwin: sides.length > 1,
      preset: rules[rule].meta.docs.preset,
      // One race can fairly go by any of the three names.
      accepted: (RACE_RULES.includes(rule) ? RACE_RULES : [rule]).map((one) => `singletons/${one}`),
      files: filesOf(path.join(PROJECTS, rule, name, side)),
    }));
  }),
);

export const eslintIn = (folder, { preset = 'recommended', settings = {} } = {}) =>
  new ESLint({
    cwd: folder.root,
    overrideConfigFile: true,
    overrideConfig: [...PARSERS, plugin.configs[preset], { settings: { singletons: settings } }],
  });

/** Results in ESLint's format as one sorted list. */
export const reportsIn = (folder, results) =>
  results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, messageId, line, message }) => ({
        file: path.relative(folder.root, filePath),
        ruleId,
        messageId,
        line,
        message,
      })),
    )
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);

export const checked = (folder, preset = 'recommended') =>
  reportsIn(folder, JSON.parse(folder.singletons('check', '--format', 'json', '--preset', preset).stdout));
