import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import type { JSONSchema4 } from '@typescript-eslint/utils/json-schema';
import type { RuleModule } from '@typescript-eslint/utils/ts-eslint';
import type { Switches } from '../findings/finding.js';

export type PresetName = 'recommended' | 'strict';

export interface RuleDocs {
  /** The first preset that turns the rule on. */
  readonly preset: PresetName;
}

export type Options = [Switches?];
export type Rule = RuleModule<string, Options, RuleDocs>;

/** A rule's page ships in the package, so an editor's link to it works offline. */
export const createRule = RuleCreator<RuleDocs>(
  (name) => new URL(`../../../docs/rules/${name}.md`, import.meta.url).href,
);

/** The schema of a rule's options, from each switch's name and description. */
export function switches(descriptions: Record<string, string>): JSONSchema4 {
  const properties = Object.entries(descriptions).map(([name, description]): [string, JSONSchema4] => [
    name,
    { type: 'boolean', description },
  ]);
  return { type: 'object', properties: Object.fromEntries(properties), additionalProperties: false };
}

/** The option of every rule that asks the project for evidence. */
export const INCLUDE_LATENT = {
  includeLatent: 'Also report the fault where the project shows no way for it to do harm today.',
};
