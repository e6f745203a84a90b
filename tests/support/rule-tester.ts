import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, it } from 'vitest';
import { rules } from '../../rules/index.js';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

/** Runs a rule's cases. Suggestions are left out unless asked for, so that a case need not spell out a whole rewrite. */
export function testRule(name, cases, { suggestions = false } = {}) {
  const rule = rules[name];
  const withoutSuggestions = {
    ...rule,
    create: (context) =>
      rule.create(
        Object.create(context, { report: { value: (problem) => context.report({ ...problem, suggest: [] }) } }),
      ),
  };
  new RuleTester().run(name, suggestions ? rule : withoutSuggestions, cases);
}
