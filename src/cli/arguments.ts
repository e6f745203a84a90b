import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { RuleName } from '../findings/index.js';
import { DEFAULT_SETTINGS, readSettings, type Settings } from '../model/settings.js';
import type { PresetName } from '../plugin/create-rule.js';
import { rulesOf } from '../plugin/presets.js';
import { decode } from '../standalone/files/encoding.js';
import { UsageError } from './usage-error.js';

const SHARED = {
  preset: { type: 'string' },
  settings: { type: 'string' },
  'eslint-config': { type: 'boolean' },
  ignore: { type: 'string', multiple: true },
  off: { type: 'string', multiple: true },
} as const;

const FLAGS = {
  check: { staged: { type: 'boolean' }, format: { type: 'string' }, ...SHARED, since: { type: 'string' } },
  fix: {
    only: { type: 'string', multiple: true },
    'dry-run': { type: 'boolean' },
    runtime: { type: 'string' },
    'allow-dirty': { type: 'boolean' },
    ...SHARED,
  },
} as const;

export type Command = keyof typeof FLAGS;
export const COMMANDS = Object.keys(FLAGS) as Command[];

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** `given` if it is valid. Otherwise the error lists the valid names, and points at one that is near. */
export function oneOf<Name extends string>(kind: string, given: string, valid: readonly Name[]): Name {
  const exact = valid.find((name) => name === given);
  if (exact !== undefined) return exact;
  const [nearest] = valid.toSorted((a, b) => editDistance(given, a) - editDistance(given, b));
  const hint = nearest && editDistance(given, nearest) <= nearest.length / 2.5 ? ` Did you mean ${nearest}?` : '';
  throw new UsageError(`Unknown ${kind} ${JSON.stringify(given)}.${hint}\nThe ${kind}s are: ${valid.join(', ')}.`);
}

function settingsIn(file: string): Settings {
  try {
    return readSettings(JSON.parse(decode(readFileSync(file)).text));
  } catch (error) {
    throw new UsageError(`--settings ${file}: ${(error as Error).message}`);
  }
}

const namesIn = (lists: readonly string[]): string[] =>
  lists.flatMap((list) => list.split(',')).map((name) => name.trim());

const ruleNamed = (name: string): RuleName =>
  oneOf(
    'rule',
    name.replace(/^singletons\//, ''),
    rulesOf('strict').map(({ rule }) => rule),
  );

export interface Arguments {
  readonly paths: readonly string[];
  readonly preset: PresetName | undefined;
  readonly settings: Settings;
  readonly settingsFile: string | undefined;
  readonly eslintConfig: boolean;
  readonly ignore: readonly string[];
  readonly off: readonly RuleName[];
  readonly staged: boolean;
  readonly since: string | undefined;
  readonly format: string | undefined;
  readonly only: readonly string[] | undefined;
  readonly dryRun: boolean;
  readonly runtime: string | undefined;
  readonly allowDirty: boolean;
}

export function readArguments(command: Command, args: string[]): Arguments {
  const options = { ...FLAGS.check, ...FLAGS.fix };
  const valid = Object.keys(FLAGS[command]).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    oneOf(`${command} flag`, token.rawName, valid);
    const takesValue = options[token.name as keyof typeof options].type === 'string';
    const hasValue = takesValue ? token.value && !token.value.startsWith('-') : token.value !== undefined;
    if (takesValue !== Boolean(hasValue))
      throw new UsageError(`${token.rawName} takes ${takesValue ? 'a' : 'no'} value.`);
  }
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const overruled = (['preset', 'settings'] as const).find((flag) => values['eslint-config'] && values[flag]);
  if (overruled) throw new UsageError(`--${overruled} cannot go with --eslint-config, under which the config decides.`);
  return {
    paths: positionals,
    preset:
      values.preset === undefined ? undefined : oneOf<PresetName>('preset', values.preset, ['recommended', 'strict']),
    settings: values.settings === undefined ? DEFAULT_SETTINGS : settingsIn(values.settings),
    settingsFile: values.settings,
    eslintConfig: values['eslint-config'] ?? false,
    ignore: values.ignore ?? [],
    off: namesIn(values.off ?? []).map(ruleNamed),
    since: values.since,
    staged: values.staged ?? false,
    format: values.format,
    only: values.only && namesIn(values.only),
    dryRun: values['dry-run'] ?? false,
    runtime: values.runtime,
    allowDirty: values['allow-dirty'] ?? false,
  };
}
