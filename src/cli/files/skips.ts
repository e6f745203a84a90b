import ignore, { type Ignore } from 'ignore';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { foldersFrom, isInside, nearestWith, slashed } from './folders.js';

const NEVER_SOURCE = new Set(
  `node_modules bower_components jspm_packages .yarn .pnpm-store .venv .git .hg .svn dist storybook-static
   .next .nuxt .output .svelte-kit .angular .astro .docusaurus .expo .vercel .netlify .wrangler .turbo .cache
   .parcel-cache`.split(/\s+/),
);
/** Deeper in a tree these names are ordinary, as in `src/commands/build`. */
const OUTPUT_AT_TOP = new Set(['build', 'out', 'coverage', 'vendor']);
const GENERATED_FILE = /[.-]min\.[cm]?js$|^\.pnp\./;

export const isSourceFile = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/.test(file);

/** Nothing in one runs, so it has no faults to find, and its syntax is often looser than the parser allows. */
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** Long lines in which statements follow each other without a space. */
export function isMinified(file: string, text: string): boolean {
  if (!/\.[cm]?js$/.test(file) || text.length < 2000) return false;
  const sample = text.slice(0, 30_000);
  if (sample.length / sample.split('\n').length < 200) return false;
  return (sample.match(/;(?:var|let|const|function|return|if|for)\b|\}(?:function|return)\b/g)?.length ?? 0) >= 10;
}

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

function ignoreFilesIn(folder: string): IgnoreFile[] {
  return ['.gitignore', '.git/info/exclude']
    .map((name) => path.join(folder, name))
    .filter((file) => existsSync(file))
    .map((file) => ({ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(file, 'utf8')) }));
}

/** What to leave out below a folder. The folder itself was asked for, so it counts as source wherever it lies. */
export class Skips {
  readonly #base: string;
  readonly #keepsOutputNames: boolean;
  /** For each folder, the ignore files that apply in it, nearest first. */
  readonly #ignoreFiles = new Map<string, IgnoreFile[]>();

  /** `keepsOutputNames` keeps folders that are build output only by their name, since they may hold importers. */
  constructor(base: string, keepsOutputNames = false) {
    this.#base = base;
    this.#keepsOutputNames = keepsOutputNames;
    const top = nearestWith('.git', base) ?? nearestWith('package.json', base) ?? base;
    const applying = foldersFrom(base)
      .filter((folder) => isInside(top, folder))
      .flatMap(ignoreFilesIn)
      .filter(({ folder, patterns }) => folder === base || !patterns.ignores(`${slashed(folder, base)}/`));
    this.#ignoreFiles.set(base, applying);
  }

  skipsFolder(folder: string): boolean {
    const [parent, name] = [path.dirname(folder), path.basename(folder)];
    if (NEVER_SOURCE.has(name) || this.#isIgnored(folder, '/')) return true;
    if (this.#keepsOutputNames || !OUTPUT_AT_TOP.has(name)) return false;
    const isTop = parent === process.cwd() && path.basename(parent) !== 'src';
    return isTop || ['package.json', '.git'].some((marker) => existsSync(path.join(parent, marker)));
  }

  skipsFile(file: string): boolean {
    return !isSourceFile(file) || GENERATED_FILE.test(path.basename(file)) || this.#isIgnored(file, '');
  }

  /** Whether a walk from the base would pass this file by. */
  skipsPath(file: string): boolean {
    const folders = foldersFrom(path.dirname(file)).filter((folder) => !isInside(folder, this.#base));
    return folders.reverse().some((folder) => this.skipsFolder(folder)) || this.skipsFile(file);
  }

  #isIgnored(entry: string, suffix: string): boolean {
    for (const { folder, patterns } of this.#applyingIn(path.dirname(entry))) {
      const { ignored, unignored } = patterns.test(slashed(folder, entry) + suffix);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  #applyingIn(folder: string): IgnoreFile[] {
    const known = this.#ignoreFiles.get(folder) ?? [
      ...ignoreFilesIn(folder),
      ...this.#applyingIn(path.dirname(folder)),
    ];
    this.#ignoreFiles.set(folder, known);
    return known;
  }
}
