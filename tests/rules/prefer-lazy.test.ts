import { faulty } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

testRule('prefer-lazy', {
  valid: [
    'const clock = lazy(() => new Clock()); export const get = () => clock.get();',
    'let clock; export const get = () => (clock ??= new Clock()); export const set = (other) => { clock = other; };',
    'export let clock; export const get = () => (clock ??= new Clock());',
    'let clock; export function get() { if (!clock || isStale(clock)) clock = new Clock(); return clock; }',
    'export class Page { get view() { return (this._view ??= new View()); } }',
  ],
  invalid: [
    faulty('handWritten', 'export class Clock { static #one; static get() { return (Clock.#one ??= new Clock()); } }'),
  ],
});

testRule(
  'prefer-lazy',
  {
    valid: [],
    invalid: [
      {
        code: "import { now } from 'time';\nlet clock;\nexport const get = () => (clock ??= new Clock(now));\n",
        settings: { singletons: { runtime: '#helpers' } },
        errors: [
          {
            messageId: 'handWritten',
            suggestions: [
              {
                messageId: 'rewrite',
                output:
                  "import { now } from 'time';\nimport { lazy } from '#helpers';\nconst clock = lazy(() => new Clock(now));\nexport const get = () => (clock.get());\n",
              },
            ],
          },
        ],
      },
    ],
  },
  { suggestions: true },
);
