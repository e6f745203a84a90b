import { dirname, join, relative, sep } from 'node:path';
import { escapeRegExp, type Files } from './files.js';
import { asJson, type Json, stringsIn } from './json.js';

export interface Package {
  readonly folder: string;
  readonly manifest: Json;
}

const ENTRY_FIELDS = ['main', 'module', 'browser', 'source', 'svelte', 'react-native', 'types', 'typings'];
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
const BUILD_FOLDERS = /^(?:(?:dist|build|out|lib|esm?|cjs|umd|types)(?:-\w+)?\/)+/;
const SOURCE_FOLDERS = ['src/', 'src/lib/', 'source/', 'lib/', ''];
const SCRIPT_ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/;
export const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'];

const inside = ({ folder }: Package, path: string): string => relative(folder, path).replaceAll(sep, '/');

/** The packages that the project's files belong to, and the sources behind their entry points. */
export class Packages {
  readonly #files: Files;
  readonly #around = new Map<string, readonly Package[]>();
  readonly #entries = new Map<Package, ReadonlySet<string> | undefined>();
  #byName: ReadonlyMap<unknown, Package> | undefined;

  constructor(files: Files) {
    this.#files = files;
  }

  /** The packages that hold a file, nearest first. */
  around(path: string): readonly Package[] {
    const folder = dirname(path);
    if (folder === path) return [];
    let found = this.#around.get(folder);
    if (!found) {
      const manifest = this.#files.jsonAt(join(folder, 'package.json'));
      found = [...(manifest ? [{ folder, manifest }] : []), ...this.around(folder)];
      this.#around.set(folder, found);
    }
    return found;
  }

  /** A `package.json` that only sets `type` for a folder does not start a package. */
  of(path: string): Package | undefined {
    const around = this.around(path);
    return around.find(({ manifest }) => 'name' in manifest || 'private' in manifest) ?? around[0];
  }

  named(name: string): Package | undefined {
    this.#byName ??= new Map(
      [...this.#files.paths].flatMap((path) => this.of(path) ?? []).map((own) => [own.manifest.name, own]),
    );
    return this.#byName.get(name);
  }

  /** The names of all that the packages around a file depend on. */
  dependenciesOf(path: string): string[] {
    return this.around(path).flatMap(({ manifest }) =>
      DEPENDENCY_FIELDS.flatMap((field) => Object.keys(asJson(manifest[field]))),
    );
  }

  declares(path: string, dependency: string): boolean {
    return this.around(path).some(({ manifest }) =>
      DEPENDENCY_FIELDS.some((field) => Object.hasOwn(asJson(manifest[field]), dependency)),
    );
  }

  /** The sources that `subpath`, such as `.` or `./cart`, of a package stands for under any condition. */
  sourcesAt(own: Package, subpath: string): string[] {
    const { exports } = own.manifest;
    const isMap = Object.keys(asJson(exports)).some((key) => key.startsWith('.'));
    const mapped = Object.entries(isMap ? asJson(exports) : { '.': exports }).flatMap(([key, value]) => {
      const match = new RegExp(`^${escapeRegExp(key).replace('\\*', '(.*)')}$`).exec(subpath);
      return match ? stringsIn(value).map((target) => target.replaceAll('*', () => match[1] ?? '')) : [];
    });
    const plain = subpath === '.' ? ENTRY_FIELDS.flatMap((field) => stringsIn(own.manifest[field])) : [];
    const targets = mapped.length > 0 ? mapped : plain.length > 0 ? plain : [subpath];
    return [...new Set(targets.flatMap((target) => this.sourcesOf(own, join(own.folder, target))))];
  }

  /** The file itself if it is a source, or else the sources that it is built from. */
  sourcesOf(own: Package, path: string): string[] {
    return this.#versionsOf(own, path).find((found) => found.length > 0) ?? [];
  }

  /** A file and its sources, both of which a repository may hold. */
  #versionsOf(own: Package, path: string): string[][] {
    return this.#stemsOf(inside(own, path)).map((stem) =>
      EXTENSIONS.flatMap((extension) => [stem + extension, `${stem}/index${extension}`])
        .concat(stem)
        .map((candidate) => join(own.folder, candidate))
        .filter((candidate) => this.#files.paths.has(candidate)),
    );
  }

  /** Whether a package that can be published offers the file. */
  isEntryPoint(path: string, whereUntraced = true): boolean {
    const own = this.of(path);
    if (typeof own?.manifest.name !== 'string' || own.manifest.private === true) return false;
    if (!this.#entries.has(own)) this.#entries.set(own, this.#entryPointsOf(own));
    return this.#entries.get(own)?.has(path) ?? whereUntraced;
  }

  #stemsOf(target: string): string[] {
    const stem = target.replace(SCRIPT_ENDING, '');
    const unbuilt = `${stem}/`.replace(BUILD_FOLDERS, '').slice(0, -1);
    const plain = unbuilt.replace(/\.(?:esm?|cjs|umd|min)\b/g, '');
    return [stem || '.', ...SOURCE_FOLDERS.map((folder) => folder + plain || '.')];
  }

  #entryPointsOf(own: Package): ReadonlySet<string> | undefined {
    const { manifest, folder } = own;
    const declared = [manifest, asJson(manifest.publishConfig)]
      .flatMap((fields) => ['exports', ...ENTRY_FIELDS].flatMap((field) => stringsIn(fields[field])))
      .filter((target) => SCRIPT_ENDING.test(target) || !/\.\w+$/.test(target.replace(/\.(?:vue|svelte)$/, '')));
    if (declared.length === 0) return new Set(this.sourcesOf(own, folder));
    const sources = declared.map((target) =>
      target.includes('*') ? this.#matching(own, target) : this.#versionsOf(own, join(folder, target)).flat(),
    );
    const isTraced = declared.every((target, index) => /\.d\.[cm]?ts$/.test(target) || sources[index]?.length);
    return isTraced && sources.flat().length > 0 ? new Set(sources.flat()) : undefined;
  }

  #matching(own: Package, wildcard: string): string[] {
    const stems = this.#stemsOf(inside(own, join(own.folder, wildcard))).map(escapeRegExp);
    const pattern = new RegExp(`^(?:${stems.join('|').replaceAll('\\*', '.*')})$`);
    return [...this.#files.paths].filter((path) => pattern.test(inside(own, path).replace(SCRIPT_ENDING, '')));
  }
}
