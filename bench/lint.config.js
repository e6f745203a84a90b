import parser from '@typescript-eslint/parser';
import svelteParser from 'svelte-eslint-parser';
import vueParser from 'vue-eslint-parser';

const wanted = process.env.BENCH_RULES;
// The baseline must not pay for loading the plugin.
const rules = ['recommended', 'strict'].includes(wanted)
  ? (await import('eslint-plugin-singletons')).default.configs[wanted]
  : { rules: { [wanted]: 'error' } };

export default [
  { linterOptions: { reportUnusedDisableDirectives: 'off' } },
  { files: ['**/*.{js,mjs,cjs,jsx}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.{ts,mts,cts,tsx}'], languageOptions: { parser } },
  { files: ['**/*.vue'], languageOptions: { parser: vueParser, parserOptions: { parser } } },
  { files: ['**/*.svelte'], languageOptions: { parser: svelteParser, parserOptions: { parser } } },
  rules,
];
