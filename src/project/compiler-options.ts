import { dirname, join } from 'node:path';
import { ResolverFactory } from 'oxc-resolver';
import { asJson, type Json, readJson, stringsIn } from './json.js';

const WITH_WEAK_REF = /^(?:esnext|es20(?:2[1-9]|[3-9]\d))(?:\.full|\.weakref)?$/i;

function compilerOptionsOf(path: string, seen: readonly string[] = []): Json {
  const config = seen.includes(path) ? undefined : readJson(path);
  const resolver = new ResolverFactory({ extensions: ['.json'], mainFiles: ['tsconfig'], mainFields: ['tsconfig'] });
  const inherited = stringsIn(config?.extends)
    .flatMap((base) => resolver.sync(dirname(path), base).path ?? [])
    .map((base) => compilerOptionsOf(base, [...seen, path]));
  return Object.assign({}, ...inherited, asJson(config?.compilerOptions)) as Json;
}

function nearestConfig(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return readJson(join(folder, 'tsconfig.json')) ? join(folder, 'tsconfig.json') : nearestConfig(folder);
}

/** Whether a file's tsconfig is shown to let every type have `null` and `undefined`. */
export function ignoresNull(path: string, config = nearestConfig(path)): boolean {
  if (config === undefined || readJson(config)?.references !== undefined) return false;
  const { strict, strictNullChecks } = compilerOptionsOf(config);
  return (strictNullChecks ?? strict) === false;
}

/** Whether the type checker knows `WeakRef` in a file. `config` is its tsconfig, where the resolver could find it. */
export function knowsWeakRef(path: string, isTypeScript: boolean, config = nearestConfig(path)): boolean {
  if (config === undefined) return true;
  const { lib, target, checkJs } = compilerOptionsOf(config);
  if (!isTypeScript && checkJs !== true) return true;
  const libraries = stringsIn(lib ?? target);
  return libraries.length === 0 || libraries.some((library) => WITH_WEAK_REF.test(library));
}
