import { resolve, sep } from 'node:path';
import { globSync } from 'tinyglobby';

const DOCUMENTS = '**/*.{astro,mdx,mdsvex,svx,html,marko,gjs,gts,coffee}';
const GENERATED = '**/{node_modules,dist,build,coverage}/**';

/** Files that can import a module without being source files themselves. */
export function documentsUnder(folders: readonly string[]): string[] {
  const all = [...new Set(folders)];
  return all
    .filter((folder) => !all.some((outer) => folder.startsWith(outer + sep)))
    .flatMap((cwd) =>
      globSync(DOCUMENTS, { cwd, ignore: [GENERATED], followSymbolicLinks: false }).map((name) => resolve(cwd, name)),
    );
}
