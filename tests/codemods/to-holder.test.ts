import { expect, it } from 'vitest';
import { evaluate, rewrite } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';

it('passes destructured, optional and defaulted arguments on with their types', () => {
  const before = `interface Options { host: string; port?: number }
let address: { text: string } | undefined;
export function addressOf({ host, port = 80 }: Options, path?: string, secure = false): { text: string } {
  address ??= { text: [secure, host, port.toFixed(), path].join() };
  return address;
}
`;
  const { text } = rewrite('to-holder', before, { runtime: null });
  expect(text).toContain('singletonHolder(');
  expect(typeErrors({ 'after.ts': text })).toEqual([]);
  for (const { addressOf } of [evaluate(before), evaluate(text)]) {
    expect([addressOf({ host: 'a' }).text, addressOf({ host: 'b' }, '/').text]).toEqual(['false,a,80,', 'false,a,80,']);
  }
});

it('still builds again after a value that the guard counts as empty', () => {
  const before = 'let found;\nexport function first(list) {\n  if (!found) found = list.shift();\n  return found;\n}\n';
  const { text } = rewrite('to-holder', before, { path: 'first.js', runtime: null });
  expect(text).toContain('retryIf');
  for (const { first } of [evaluate(before), evaluate(text)])
    expect([first([0]), first([1]), first([2])]).toEqual([0, 1, 1]);
});

it.each([
  ['is public', 'export class Api { static one; static get(key) { return (Api.one ??= new Api(key)); } }'],
  ['uses `this`', 'export class Api { static #one; static get(key) { return (Api.#one ??= new this(key)); } }'],
  ['a comment inside', 'let /* the one */ api;\nexport const get = (key) => (api ??= new Api(key));'],
  [
    'also assigned elsewhere',
    'let api;\nexport const get = (key) => (api ??= new Api(key));\nexport function set(other) { api = other; }',
  ],
])('refuses with "%s"', (reason, before) => {
  const { text, reasons } = rewrite('to-holder', before, { path: 'api.js' });
  expect([text, reasons]).toEqual([before, [expect.stringContaining(reason)]]);
});
