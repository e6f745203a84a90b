import { join } from 'node:path';
import { getTsconfig, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { asJson, readJson } from '../../project/json.js';
import type { Plan } from './plan.js';

function majorOf(range: unknown): number | undefined {
  const major =
    typeof range === 'string' && !range.includes('||') ? /^(?:npm:.*@)?[\^~>=v\s]*(\d+)/.exec(range)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}

/** The lowest major version of a dependency that the file's package allows, or else the one that is installed. */
export function majorVersionOf({ context, model }: Plan, dependency: string): number | undefined {
  const packages = context.project.codebase?.packages.around(model.path) ?? [];
  const ranges = packages.flatMap(({ manifest }) =>
    ['dependencies', 'devDependencies', 'peerDependencies'].map((field) => asJson(manifest[field])[dependency]),
  );
  const installed = (): unknown =>
    packages
      .map(({ folder }) => readJson(join(folder, 'node_modules', dependency, 'package.json'))?.version)
      .find(Boolean);
  return majorOf(ranges.find(Boolean)) ?? majorOf(installed());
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
