import { getTsconfig, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { asJson } from '../../project/json.js';
import type { Plan } from './plan.js';

/** The lowest major version of a dependency that the file's package allows. */
export function majorVersionOf({ context, model }: Plan, dependency: string): number | undefined {
  const ranges = (context.project.codebase?.packages.around(model.path) ?? []).flatMap(({ manifest }) =>
    ['dependencies', 'devDependencies', 'peerDependencies'].map((field) => asJson(manifest[field])[dependency]),
  );
  const range = ranges.find((each) => typeof each === 'string');
  const major =
    range === undefined || range.includes('||') ? undefined : /^(?:npm:.*@)?[\^~>=v\s]*(\d+)/.exec(range)?.[1];
  return major === undefined ? undefined : Number(major);
}

/** The options under which TypeScript checks the file. Nothing where they cannot be read. */
export function compilerOptionsAt({ context, model }: Plan): TsConfigJson.CompilerOptions | undefined {
  const { codebase } = context.project;
  if (!codebase) return undefined;
  const [config] = codebase.resolver.configsOf(model.path);
  try {
    return (config === undefined ? getTsconfig(model.path)?.config : parseTsconfig(config))?.compilerOptions;
  } catch {
    // A base configuration from a package that is not installed.
    return undefined;
  }
}
