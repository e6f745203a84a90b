import { rules } from '../../rules/index.js';
import type { Switches } from '../findings/finding.js';
import type { RuleName } from '../findings/index.js';
import type { PresetName } from './create-rule.js';

export interface ActiveRule {
  readonly rule: RuleName;
  readonly switches: Switches;
}

/** The rules of a preset with their options. `strict` is every rule with every switch on. */
export function rulesOf(preset: PresetName): ActiveRule[] {
  return (Object.keys(rules) as RuleName[]).flatMap((rule) => {
    const { docs, defaultOptions } = rules[rule].meta;
    if (preset === 'recommended') return docs?.preset === preset ? [{ rule, switches: {} }] : [];
    return [{ rule, switches: Object.fromEntries(Object.keys(defaultOptions?.[0] ?? {}).map((name) => [name, true])) }];
  });
}
