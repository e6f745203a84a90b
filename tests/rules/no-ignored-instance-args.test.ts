import { faulty } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

const api = (body) => `let api; export function getApi(key, verbose) { ${body} }`;

testRule('no-ignored-instance-args', {
  valid: [
    api('api ??= new Api(); api.use(key); return api;'),
    api('if (!api || api.key !== key) api = new Api(key); return api;'),
    api('if (api) throw new Error("twice"); api = new Api(key); return api;'),
    'export class Page { render(theme) { return (this.view ??= new View(theme)); } }',
  ],
  invalid: [
    faulty('ignored', api('return (api ??= new Api(key));')),
    {
      code: api('if (!api) { const options = { key, verbose }; api = new Api(options); } return api;'),
      errors: [{ messageId: 'ignored', data: { slot: 'api', names: '`key`, `verbose`' } }],
    },
  ],
});
