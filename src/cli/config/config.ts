import path from 'node:path';
import type { Settings } from '../../model/settings.js';
import type { PresetName } from '../../plugin/create-rule.js';
import { rulesOf } from '../../plugin/presets.js';
import type { Output } from '../../standalone/files/skips.js';
import type { ConfiguredRule } from '../../standalone/findings.js';
import type { Arguments } from '../arguments.js';
import type { Target } from '../files/find.js';
import { matcherOf } from '../files/globs.js';
import { shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';

/** How one file is judged. Plain data, because it crosses to the workers. */
export interface FileConfig {
  readonly rules: readonly ConfiguredRule[];
  readonly settings: Settings;
}

/** Nothing for a file that is ignored. */
export type ConfigOf = (file: string) => Promise<FileConfig | undefined>;

export interface ConfiguredTarget extends Target {
  readonly config: FileConfig;
}

async function ignoreTest(globs: readonly string[]): Promise<(file: string) => boolean> {
  const matchers = await Promise.all(globs.map(matcherOf));
  // A folder such as `app/[id]` reads as a glob that does not match itself.
  const places = globs.map((glob) => path.resolve(glob) + path.sep);
  return (file) => matchers.some((matches) => matches(file)) || places.some((at) => (file + path.sep).startsWith(at));
}

/** What the flags make of each file. `preset` is for when no ESLint config decides. */
export async function configure(options: Arguments, preset: PresetName): Promise<ConfigOf> {
  const isIgnored = await ignoreTest(options.ignore);
  const isOn = ({ rule }: ConfiguredRule): boolean => !options.off.includes(rule);
  const common = { rules: rulesOf(preset).filter(isOn), settings: options.settings };
  const configOf = options.eslintConfig ? await (await import('./eslint.js')).readEslintConfig(isOn) : () => common;
  return async (file) => (isIgnored(file) ? undefined : configOf(file));
}

/** An ESLint config says for itself which folders are build output. */
export const outputFor = ({ eslintConfig }: Arguments): Output => (eslintConfig ? 'none' : 'usual');

/** Without the files that are ignored, or for which no rule is on. */
export async function withConfigs(
  targets: readonly Target[],
  configOf: ConfigOf,
  { eslintConfig, paths, staged }: Arguments,
): Promise<ConfiguredTarget[]> {
  const configs = await Promise.all(targets.map((target) => configOf(target.path)));
  const configured = targets.flatMap((target, index) => {
    const config = configs[index];
    if (config?.rules.length) return { ...target, config };
    const reason = config ? 'no rule is on for it' : 'it is ignored';
    if (target.isNamed ?? target.problem) process.stderr.write(`${shownPath(target.path)}  skipped: ${reason}\n`);
    return [];
  });
  if (eslintConfig && paths.length === 0 && !staged && targets.length > 0 && configured.length === 0) {
    throw new UsageError(
      '--eslint-config: the config turns on no rule of this plugin for any file. Add `singletons.configs.recommended` to it.',
    );
  }
  return configured;
}
