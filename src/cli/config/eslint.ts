import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ESLint, Linter } from 'eslint';
import type { Switches } from '../../findings/finding.js';
import type { RuleName } from '../../findings/index.js';
import { readSettings } from '../../model/settings.js';
import { rulesOf } from '../../plugin/presets.js';
import { asJson, type Json } from '../../project/json.js';
import { nearestWith, slashed } from '../../standalone/files/folders.js';
import { readText } from '../../standalone/files/read.js';
import type { ConfiguredRule } from '../../standalone/findings.js';
import { shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import type { ConfigOf, FileConfig } from './config.js';

const SUPPRESSIONS = 'eslint-suppressions.json';

/** The project's own ESLint, which its config was written for. */
async function openEslint(): Promise<ESLint> {
  let entry: string;
  try {
    entry = createRequire(path.resolve('package.json')).resolve('eslint');
  } catch {
    throw new UsageError('--eslint-config needs ESLint, which is not installed in this project.');
  }
  const api = (await import(pathToFileURL(entry).href)) as { ESLint: typeof ESLint };
  if (Number.parseInt(api.ESLint.version) >= 9) return new api.ESLint();
  throw new UsageError(`--eslint-config needs ESLint 9 or later, and this project has ${api.ESLint.version}.`);
}

/** For each file, how many errors of each rule `eslint --suppress-all` has recorded. */
function readSuppressions(): (file: string) => Json {
  const folder = nearestWith(SUPPRESSIONS, process.cwd());
  if (folder === undefined) return () => ({});
  try {
    const byFile = asJson(JSON.parse(readText(path.join(folder, SUPPRESSIONS))));
    return (file) => asJson(byFile[slashed(folder, file)]);
  } catch (error) {
    throw new UsageError(`${shownPath(path.join(folder, SUPPRESSIONS))}: ${(error as Error).message}`);
  }
}

function rulesIn(config: Linter.Config, suppressions: Json): ConfiguredRule[] {
  const prefixes = Object.entries(config.plugins ?? {})
    .filter(([, plugin]) => plugin.meta?.name === 'eslint-plugin-singletons')
    .map(([prefix]) => prefix);
  const configured = (rule: RuleName, id: string): ConfiguredRule[] => {
    // ESLint has turned each entry into an array that starts with a number, and has checked its options.
    const [severity = 0, switches = {}] = (config.rules?.[id] ?? []) as [number?, Switches?];
    const suppressed = Number(asJson(suppressions[id]).count ?? 0);
    const ignoresComments = config.linterOptions?.noInlineConfig;
    return severity > 0 ? [{ rule, switches, id, isWarning: severity === 1, suppressed, ignoresComments }] : [];
  };
  return rulesOf('strict').flatMap(({ rule }) =>
    prefixes.flatMap((prefix) => configured(rule, `${prefix}/${rule}`)).slice(0, 1),
  );
}

/** Gives equal values as one object, so that files with the same settings share what is read of the project. */
function createInterner(): <Value>(value: Value) => Value {
  const known = new Map<string, unknown>();
  return (value) => {
    const key = JSON.stringify(value);
    if (!known.has(key)) known.set(key, value);
    return known.get(key) as typeof value;
  };
}

/** Runs the project's ESLint config, and gives what it says of each file. */
export async function readEslintConfig(isOn: (rule: ConfiguredRule) => boolean): Promise<ConfigOf> {
  const [eslint, suppressionsOf, shared] = [await openEslint(), readSuppressions(), createInterner()];
  return async (file): Promise<FileConfig | undefined> => {
    try {
      const config = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
      if (!config) return undefined;
      const settings = shared(readSettings(config.settings?.singletons));
      return shared({ rules: rulesIn(config, suppressionsOf(file)).filter(isOn), settings });
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      throw new UsageError(`--eslint-config: ESLint cannot tell the config of ${shownPath(file)}: ${reason}`);
    }
  };
}
