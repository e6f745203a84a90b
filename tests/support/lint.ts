import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import svelteParser from 'svelte-eslint-parser';
import vueParser from 'vue-eslint-parser';
import plugin from '../../src/index.js';

export const PARSERS = [
  { files: ['**/*.{js,mjs,cjs,jsx}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.{ts,mts,cts,tsx}'], languageOptions: { parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser } } },
  { files: ['**/*.svelte'], languageOptions: { parser: svelteParser, parserOptions: { parser } } },
];

/** ESLint's messages for a text, under a preset or with the given rules. */
export function lint(text, path, { preset = 'strict', rules = undefined, settings = undefined } = {}) {
  const config = rules ? { plugins: { singletons: plugin }, rules } : plugin.configs[preset];
  const messages = new Linter().verify(text, [...PARSERS, config, { settings: { singletons: settings } }], path);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${path}:${fatal.line} ${fatal.message}`);
  return messages;
}
