import { existsSync } from 'node:fs';
import path from 'node:path';

/** Folders of dependencies, of tools, and of what frameworks generate. */
export const NEVER_SOURCE = new Set(
  `node_modules bower_components jspm_packages .yarn .pnpm-store .venv .git .hg .svn storybook-static
   .next .nuxt .output .svelte-kit .angular .astro .docusaurus .expo .vercel .netlify .wrangler .turbo .cache
   .parcel-cache`.split(/\s+/),
);
/** Deeper in a tree these names are ordinary, as in `src/commands/build`. */
const OUTPUT_AT_TOP = new Set(['build', 'out', 'coverage', 'vendor']);
const GENERATED_FILE = /[.-]min\.[cm]?js$|(?:^|[\\/])\.pnp\.[^\\/]*$/;

export const isSourceFile = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/.test(file);

/** Nothing in one runs, so it has no faults to find, and its syntax is often looser than the parser allows. */
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** Long lines in which statements follow each other. */
export function isMinified(file: string, text: string): boolean {
  if (!/\.[cm]?js$/.test(file) || text.length < 2000) return false;
  const sample = text.slice(0, 30_000);
  if (sample.length / sample.split('\n').length < 200) return false;
  return (sample.match(/; ?(?:var|let|const|function|return|if|for)\b|\} ?(?:function|return)\b/g)?.length ?? 0) >= 10;
}

function isOutputAtTop(folder: string): boolean {
  const parent = path.dirname(folder);
  if (!OUTPUT_AT_TOP.has(path.basename(folder))) return false;
  const isTop = parent === process.cwd() && path.basename(parent) !== 'src';
  return isTop || ['package.json', '.git'].some((marker) => existsSync(path.join(parent, marker)));
}

/** A `dist` below the `src` of its package is a folder like any other. */
function isDist(folder: string): boolean {
  if (path.basename(folder) !== 'dist') return false;
  for (let at = path.dirname(folder); at !== path.dirname(at); at = path.dirname(at)) {
    if (['package.json', '.git'].some((marker) => existsSync(path.join(at, marker)))) return true;
    if (path.basename(at) === 'src') return false;
  }
  return true;
}

/** Which folders count as build output by their name: all that usually are, only `dist`, or none. */
export type Output = 'usual' | 'dist' | 'none';

/** Tells the source files below a folder from the rest. The folder itself counts as source wherever it lies. */
export function sourceTest(base: string, output: Output): (file: string) => boolean {
  const skipped = new Map([[base, false]]);
  const isOutput = (folder: string): boolean =>
    output !== 'none' && (isDist(folder) || (output === 'usual' && isOutputAtTop(folder)));
  const isSkipped = (folder: string): boolean => {
    const parent = path.dirname(folder);
    const known =
      skipped.get(folder) ??
      (parent !== folder && (isSkipped(parent) || NEVER_SOURCE.has(path.basename(folder)) || isOutput(folder)));
    skipped.set(folder, known);
    return known;
  };
  return (file) => isSourceFile(file) && !GENERATED_FILE.test(file) && !isSkipped(path.dirname(file));
}
