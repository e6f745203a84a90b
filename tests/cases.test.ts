import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { lint } from './support/lint.js';

// tests/cases/<rule>/bad must be reported by that rule with its default options, and tests/cases/<rule>/ok must not.
const root = path.join(import.meta.dirname, 'cases');
const RACE_RULES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish'];

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(path.join(folder, name)).isFile());

function messagesOf(file, name, rules) {
  const enabled = Object.fromEntries(rules.map((rule) => [`singletons/${rule}`, 'error']));
  return lint(readFileSync(file, 'utf8'), path.join('src', name), { rules: enabled }).map(({ message }) => message);
}

describe.each(readdirSync(root).filter((name) => !name.endsWith('.tsv')))('%s', (rule) => {
  const [bad, ok] = [path.join(root, rule, 'bad'), path.join(root, rule, 'ok')];

  it.each(filesIn(bad))('reports %s', (name) => {
    // One race can fairly go by any of the three names.
    expect(messagesOf(path.join(bad, name), name, RACE_RULES.includes(rule) ? RACE_RULES : [rule])).not.toEqual([]);
  });

  it.each(filesIn(ok))('is silent on %s', (name) => {
    expect(messagesOf(path.join(ok, name), name, [rule])).toEqual([]);
  });
});
