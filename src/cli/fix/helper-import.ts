import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { TsConfigJson } from 'get-tsconfig';
import { isTypeScript, type Model } from '../../model/model.js';
import { importedModules, moduleFormatOf, requiredModule } from '../../model/modules.js';
import { T } from '../../model/syntax.js';
import { readJson, stringsIn } from '../../project/json.js';
import { isInside, slashed } from '../../standalone/files/folders.js';
import type { Dialect } from './helper-text.js';
import type { Package } from './packages.js';

export interface Kind {
  readonly dialect: Dialect;
  readonly extension: string;
}

/** What a file can import. Nothing where a copy of the helpers is the only form that is sure to load and be typed. */
export function kindFor(model: Model, { manifest }: Package): Kind | undefined {
  const [format, isModulePackage] = [moduleFormatOf(model), manifest.type === 'module'];
  const needsOwnExtension = /\.m[jt]s$/.test(model.path) && !isModulePackage;
  if (format === 'script' || model.path.endsWith('.cts')) return undefined;
  if (isTypeScript(model)) {
    return format === 'esm' ? { dialect: 'typescript', extension: needsOwnExtension ? '.mts' : '.ts' } : undefined;
  }
  if (format === 'commonjs') return { dialect: 'commonjs', extension: isModulePackage ? '.cjs' : '.js' };
  return { dialect: 'module', extension: needsOwnExtension ? '.mjs' : '.js' };
}

/** Deno, and Node when it strips types, load a TypeScript file only by its real name. */
function runsUncompiled(model: Model, { manifest, tsconfig }: Package): boolean {
  if ([...importedModules(model)].some((source) => /^(?:npm|jsr|https):|^\..*\.[cm]?tsx?$/.test(source))) return true;
  return !tsconfig && stringsIn(manifest.scripts).some((script) => /\b(?:node|deno)\s[^&|]*\.m?ts\b/.test(script));
}

/** Whether the compiler or Node rejects an import without an extension. */
function needsExtension({ extension }: Kind, { manifest, tsconfig }: Package): boolean {
  if (extension === '.mts') return true;
  if (manifest.type !== 'module') return false;
  const options = tsconfig?.config.compilerOptions;
  const resolution = options?.moduleResolution ?? options?.module;
  if (resolution === undefined || /^node(?:1[6-9]|[2-9]\d|next)/i.test(resolution)) return true;
  return options?.outDir !== undefined && !options.noEmit;
}

/** Specifiers that start with `prefix` name the files in `folder`. */
interface Alias {
  readonly prefix: string;
  readonly folder: string;
}

function aliasesOf({ folder: home, tsconfig }: Package): Alias[] {
  const config: TsConfigJson | undefined = tsconfig?.config ?? readJson(path.join(home, 'jsconfig.json'));
  const { baseUrl, paths = {} } = config?.compilerOptions ?? {};
  const base = path.resolve(tsconfig?.folder ?? home, baseUrl ?? '.');
  const mapped = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [target] = stringsIn(targets);
    const isFolder = pattern.endsWith('/*') && target?.endsWith('*');
    return isFolder && target ? { prefix: pattern.slice(0, -1), folder: path.resolve(base, target.slice(0, -1)) } : [];
  });
  return baseUrl === undefined ? mapped : [...mapped, { prefix: '', folder: base }];
}

function isThrough({ prefix, folder }: Alias, source: string): boolean {
  const [first = ''] = source.slice(prefix.length).split('/');
  const isMeant = prefix === '' ? source.includes('/') : source.startsWith(prefix);
  return (
    isMeant && existsSync(folder) && readdirSync(folder).some((name) => [name, path.parse(name).name].includes(first))
  );
}

/** The specifier of the helper module, less its extension. An alias is used only where the file shows that it works. */
export function importedPath(model: Model, stem: string, owner: Package): string {
  const relative = slashed(path.dirname(model.path), stem);
  const loaded = [
    ...model
      .nodes(T.ImportDeclaration)
      .flatMap(({ importKind, source }) => (importKind === 'type' ? [] : source.value)),
    ...model.nodes(T.CallExpression).flatMap((call) => requiredModule(model, call) ?? []),
  ];
  const alias = aliasesOf(owner).find(
    (other) => isInside(other.folder, stem) && loaded.some((source) => isThrough(other, source)),
  );
  const isSibling = !relative.startsWith('../');
  if (!alias || (isSibling && loaded.some((source) => source.startsWith('./')))) {
    return isSibling ? `./${relative}` : relative;
  }
  return alias.prefix + slashed(alias.folder, stem);
}

/** The extension that an import of the helper module has: as in the file's other imports, or as the compiler wants. */
export function importedExtension(model: Model, kind: Kind, owner: Package): string {
  if (kind.dialect === 'typescript' && runsUncompiled(model, owner)) return kind.extension;
  const endings = [...importedModules(model)]
    .filter((source) => source.startsWith('.') || aliasesOf(owner).some((alias) => isThrough(alias, source)))
    .map((source) => source.split('/').at(-1) ?? '');
  const isLeftOut = endings.some((ending) => !/\.\w|\?/.test(ending));
  if (kind.dialect !== 'typescript') return kind.extension === '.js' && isLeftOut ? '' : kind.extension;
  if (kind.extension === '.ts' && isLeftOut) return '';
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = owner.tsconfig?.config.compilerOptions ?? {};
  const emitted = kind.extension.replace('ts', 'js');
  const allowsTs = allowImportingTsExtensions ?? rewriteRelativeImportExtensions;
  if (needsExtension(kind, owner)) return allowsTs ? kind.extension : emitted;
  // With `allowJs`, such an import may name a real JavaScript file, and show nothing about the bundler.
  const showsHabit = !allowsTs && !owner.tsconfig?.config.compilerOptions?.allowJs;
  return showsHabit && endings.some((ending) => ending.endsWith('.js')) ? emitted : '';
}
