import { createRequire } from 'node:module';
import type { ESLint, Linter, Rule } from 'eslint';
import { rules } from '../rules/index.js';
import type { PresetName } from './plugin/create-rule.js';
import { rulesOf } from './plugin/presets.js';

// Spelled out, so that a user's type checker needs no declarations but ESLint's.
interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: { recommended: Linter.Config; strict: Linter.Config };
}

const { name, version } = createRequire(import.meta.url)('eslint-plugin-singletons/package.json') as Plugin['meta'];

function preset(presetName: PresetName): Linter.Config {
  const entries = rulesOf(presetName).map(({ rule, switches }): [string, Linter.RuleEntry] => [
    `singletons/${rule}`,
    Object.keys(switches).length > 0 ? ['error', switches] : 'error',
  ]);
  return {
    name: `singletons/${presetName}`,
    plugins: {
      get singletons() {
        return plugin;
      },
    },
    rules: Object.fromEntries(entries),
  };
}

const plugin: Plugin = {
  meta: { name, version, namespace: 'singletons' },
  rules: rules as unknown as Plugin['rules'],
  configs: { recommended: preset('recommended'), strict: preset('strict') },
};

export default plugin;
