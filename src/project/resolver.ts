import { isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { ResolverFactory } from 'oxc-resolver';
import { type Files, stemOf } from './files.js';
import { EXTENSIONS, type Package, type Packages } from './packages.js';

/** The project's files that a load leads to. */
export interface Targets {
  readonly sure: readonly string[];
  /** Where the load cannot be followed: the files that it could plausibly mean. */
  readonly possible: readonly string[];
  /** An alias or a computed name that could, less plausibly, mean any file. */
  readonly isOpen: boolean;
}

export const NO_TARGETS: Targets = { sure: [], possible: [], isOpen: false };

/** Aliases that frameworks set in a config file, which is code and is not run, with the folders they usually name. */
const USUAL_ALIASES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^\$lib(?:\/|$)/, ['src/lib']],
  [/^(?:~~|@@)\//, ['.']],
  [/^#shared\//, ['shared']],
  [/^[@~]\//, ['src', 'app', '.']],
  [/^(?=src\/)|^\//, ['.']],
];

/** Configs whose `paths` hold for a package's files although no `tsconfig.json` claims those, as in Angular and Nx. */
const OTHER_CONFIGS = ['tsconfig.app.json', 'tsconfig.base.json', 'jsconfig.json'];

const OPTIONS = {
  extensions: [...EXTENSIONS, '.d.ts', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  conditionNames: ['source', 'import', 'require', 'node', 'svelte'],
  mainFields: ['source', 'module', 'main'],
};

export class Resolver {
  readonly #files: Files;
  readonly #packages: Packages;
  readonly #configured = new ResolverFactory({ ...OPTIONS, tsconfig: 'auto' });
  // A tsconfig that extends a missing file fails every request, relative ones included.
  readonly #plain = new ResolverFactory(OPTIONS);
  readonly #others = new Map<string, readonly ResolverFactory[]>();
  readonly #known = new Map<string, Map<string, Targets>>();
  readonly #inSiblings = new Map<string, Targets>();

  constructor(files: Files, packages: Packages) {
    this.#files = files;
    this.#packages = packages;
  }

  targetsOf(from: string, specifier: string): Targets {
    const folder = from.slice(0, from.lastIndexOf(sep));
    let known = this.#known.get(folder);
    if (!known) this.#known.set(folder, (known = new Map<string, Targets>()));
    let targets = known.get(specifier);
    if (!targets) known.set(specifier, (targets = this.#resolve(from, specifier.replace(/\?.*/, ''))));
    return targets;
  }

  /** The tsconfig that governs a file, then those that it was found through or extends. */
  configsOf(path: string): string[] {
    try {
      return this.#configured.findTsconfigSync(path)?.tsconfigFilePaths ?? [];
    } catch {
      return [];
    }
  }

  #resolve(from: string, specifier: string): Targets {
    const isRelative = /^\.\.?(?:\/|$)/.test(specifier);
    const resolved =
      (isRelative ? undefined : this.#configured.resolveFileSync(from, specifier).path) ??
      this.#plain.sync(dirname(from), specifier).path ??
      (isRelative ? undefined : this.#throughOtherConfigs(from, specifier));
    if (resolved !== undefined && this.#files.paths.has(resolved)) return { ...NO_TARGETS, sure: [resolved] };
    if (isBuiltin(specifier) || /^\w+:|\.(?:json|css|s[ac]ss|less|svg|png)$/.test(specifier)) return NO_TARGETS;

    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]*)(.*)/.exec(specifier) ?? [];
    const sibling = isRelative ? undefined : this.#packages.named(name);
    if (sibling) return this.#inSibling(sibling, subpath);
    if (resolved?.includes(`${sep}node_modules${sep}`) || this.#packages.declares(from, name)) return NO_TARGETS;

    const path = resolved ?? (isRelative ? resolve(dirname(from), specifier) : undefined);
    const sure = path === undefined ? this.#throughAlias(from, specifier) : this.#builtFrom(path);
    if (sure.length > 0) return { ...NO_TARGETS, sure };
    const stem = stemOf(path ?? specifier.replace(/^[@~#$]/, ''));
    return { sure: [], possible: this.#files.withStem(stem), isOpen: path === undefined };
  }

  /** What a package of the workspace offers at a subpath, which is the same from every folder. */
  #inSibling(sibling: Package, subpath: string): Targets {
    const key = `${sibling.folder}\0${subpath}`;
    const known = this.#inSiblings.get(key);
    if (known) return known;
    const sure = this.#packages.sourcesAt(sibling, `.${subpath}`);
    const inside = sibling.folder + sep;
    const possible = sure.length > 0 ? [] : [...this.#files.paths].filter((path) => path.startsWith(inside));
    const targets = { ...NO_TARGETS, sure, possible };
    this.#inSiblings.set(key, targets);
    return targets;
  }

  #throughOtherConfigs(from: string, specifier: string): string | undefined {
    for (const resolver of this.#packages.around(from).flatMap(({ folder }) => this.#otherConfigsIn(folder))) {
      const { path } = resolver.sync(dirname(from), specifier);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  #otherConfigsIn(folder: string): readonly ResolverFactory[] {
    const resolvers =
      this.#others.get(folder) ??
      OTHER_CONFIGS.map((name) => join(folder, name))
        .filter((configFile) => this.#files.jsonAt(configFile))
        .map((configFile) => new ResolverFactory({ ...OPTIONS, tsconfig: { configFile } }));
    this.#others.set(folder, resolvers);
    return resolvers;
  }

  #builtFrom(path: string): string[] {
    const own = this.#packages.of(join(path, 'index'));
    if (!own) return [];
    return own.folder === path ? this.#packages.sourcesAt(own, '.') : this.#packages.sourcesOf(own, path);
  }

  #throughAlias(from: string, specifier: string): string[] {
    const [prefix, folders = []] = USUAL_ALIASES.find(([pattern]) => pattern.test(specifier)) ?? [];
    const root = this.#packages.of(from)?.folder;
    if (!prefix || root === undefined) return [];
    return folders
      .flatMap((folder) => this.#plain.sync(root, `./${join(folder, specifier.replace(prefix, ''))}`).path ?? [])
      .filter((path) => this.#files.paths.has(path))
      .slice(0, 1);
  }
}
