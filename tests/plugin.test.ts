import { expect, it } from 'vitest';
import plugin from '../src/index.js';
import { SOURCES } from '../src/rewrites/helpers/sources.generated.js';
import { lint } from './support/lint.js';

it('turns on the fault rules in recommended, and every rule and option in strict', () => {
  const { recommended, strict } = plugin.configs;
  expect(Object.keys(strict.rules)).toEqual(Object.keys(plugin.rules).map((name) => `singletons/${name}`));
  expect(Object.values(recommended.rules)).toEqual(Array(10).fill('error'));
  expect(strict.rules['singletons/no-duplicate-instance']).toEqual([
    'error',
    { includeLatent: true, requireRuntimeGuard: true },
  ]);
  expect(recommended.plugins.singletons).toBe(plugin);
});

it.each([
  [{ uiType: ['Widget'] }, 'uiType is unknown'],
  [{ uiTypes: 'Widget' }, 'must be an array of names'],
  [{ runtime: 1 }, 'must be a module name'],
  ['strict', 'must be an object'],
])('explains the bad settings %j', (settings, reason) => {
  expect(() => lint('', 'empty.js', { settings })).toThrow(reason);
});

it('offers a rewrite as a suggestion, never as a fix, and has nothing to say of the result', () => {
  const text = 'let db;\nexport const get = async () => (db ??= await connect());\n';
  const [{ fix, suggestions }] = lint(text, 'db.js');
  const { range, text: replacement } = suggestions[0].fix;
  expect(fix).toBeUndefined();
  expect(lint(text.slice(0, range[0]) + replacement + text.slice(range[1]), 'db.js')).toEqual([]);
});

it.each(['ts', 'js'])('passes its own helpers in %s under strict', (language) => {
  const copies = Object.values(SOURCES).map((source) => source[language]);
  expect(lint(copies.join('\n'), `helpers.${language}`)).toEqual([]);
});
