import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import singletons from 'eslint-plugin-singletons';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  // The cases and the example shop are faulty on purpose.
  globalIgnores([
    'dist',
    '**/*.generated.ts',
    'tests/cases',
    'tests/behaviour',
    'tests/projects',
    'tests/frameworks',
    'examples/shop',
    'bench/packages',
  ]),
  js.configs.recommended,
  tseslint.configs.strict,
  singletons.configs.recommended,
  {
    files: ['src/**', 'rules/**', 'codemods/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }] } },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['rules/**'],
    extends: [eslintPlugin.configs.recommended],
    // Suggestions are made in src/plugin/report.ts, out of this rule's sight.
    rules: { 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: {
      globals: {
        Buffer: 'readonly',
        performance: 'readonly',
        setTimeout: 'readonly',
        console: 'readonly',
        process: 'readonly',
        URL: 'readonly',
      },
    },
  },
);
