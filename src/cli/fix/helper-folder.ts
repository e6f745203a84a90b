import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Json } from '../../project/json.js';
import { isInside, slashed } from '../../standalone/files/folders.js';
import { isIgnoredFolder } from '../../standalone/files/ignore-files.js';
import type { Package } from './packages.js';
import path from 'node:path';

/** Frameworks turn the files in these folders into routes, or load them all on their own. */
const ROUTE_FOLDERS = new Set(['pages', 'app', 'routes', 'api', 'functions', 'middleware', 'plugins', 'layouts']);
/** These are compiled, served or deployed as a unit, so code in them cannot count on files outside. */
const SOURCE_FOLDERS = new Set(['src', 'source', 'lib', 'server', 'client', 'public', 'static', 'assets', 'dist']);

const fixedPartOf = (glob: string): string => glob.replace(/\/?[^/]*[*?{][^]*$/, '');

const textsIn = (folder: string, name: RegExp): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && name.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8'));

/** A task runner builds only what its globs match, and follows no import. */
const globbedByTasks = (folder: string): string[] =>
  textsIn(folder, /^(?:gulpfile\.(?:m?js|ts|babel\.js)|Gruntfile\.js)$/).flatMap(
    (text) => text.match(/(?<=['"`])[\w./-]+\/\*\*?(?=[/.'"`])/g) ?? [],
  );

/** For each image or installer that is made of a package, the files and folders that are copied into it. */
function shippingLists({ folder, manifest }: Package): unknown[] {
  const wordsIn = (text: string): string[] => text.match(/[!\w.*][\w./*{}-]*/g) ?? [];
  const images = textsIn(folder, /^(?:Docker|Container)file\b|\.dockerfile$/i).map((text) =>
    (text.match(/(?<=^\s*(?:COPY|ADD)\s)(?!.*--from).*/gim) ?? []).flatMap((line) => wordsIn(line).slice(0, -1)),
  );
  const installers = textsIn(folder, /^electron-builder\b/).map((text) =>
    wordsIn(/\bfiles["']?\s*:\s*(\[[^\]]*|(?:-.*\s*)+)/.exec(text)?.[1] ?? ''),
  );
  return [manifest.files, (manifest.build as Json | undefined)?.files, ...images, ...installers];
}

/** The folders outside of which a new file would not be published, compiled or deployed along with `file`. */
function boundsOf(file: string, owner: Package): string[] {
  const { folder, manifest, tsconfig } = owner;
  const names = slashed(folder, file).split('/');
  const [top = ''] = names;
  const scriptWords = JSON.stringify(manifest.scripts ?? '').split(/\.\/|[\s"/\\]/);
  const isUnit = SOURCE_FOLDERS.has(top) || (scriptWords.includes(top) && !ROUTE_FOLDERS.has(top));
  const listed = (list: unknown, from: string): string[] => {
    const folders = (Array.isArray(list) ? list : []).map((glob) => path.join(from, fixedPartOf(String(glob))));
    const around = folders.map((entry) => path.resolve(entry)).filter((entry) => isInside(entry, file));
    return around.sort((a, b) => a.length - b.length).slice(0, 1);
  };
  const { include, compilerOptions } = tsconfig?.config ?? {};
  return [
    ...(isUnit ? [path.join(folder, top)] : []).filter((unit) => unit !== file),
    path.join(folder, ...names.slice(0, names.indexOf('src') + 1)),
    ...shippingLists(owner).flatMap((list) => listed(list, folder)),
    ...globbedByTasks(folder).flatMap((glob) => listed([glob], folder)),
    ...listed([compilerOptions?.rootDir ?? '.'], tsconfig?.folder ?? folder),
    ...listed(include, tsconfig?.folder ?? folder).filter(
      (entry) => compilerOptions?.composite === true || (entry !== file && !ROUTE_FOLDERS.has(path.basename(entry))),
    ),
  ];
}

/** `lib` is as often a compiler's output as its input. */
function holdsSources(folder: string, owner: Package): boolean {
  if (!existsSync(folder) || existsSync(path.join(folder, 'package.json'))) return false;
  const outDir = owner.tsconfig?.config.compilerOptions?.outDir;
  const isOutput = outDir !== undefined && isInside(folder, path.resolve(owner.tsconfig?.folder ?? '', outDir));
  return !isOutput && !isIgnoredFolder(folder);
}

/** Where the helper module of a file belongs. Nothing where no other file can be counted on to go along with it. */
export function helperFolderFor(file: string, owner: Package): string | undefined {
  const [innermost = owner.folder] = boundsOf(file, owner).sort((a, b) => b.length - a.length);
  if (innermost === file) return undefined;
  if (!isInside(innermost, owner.folder)) return innermost;
  return (
    ['src', 'lib'].map((name) => path.join(owner.folder, name)).find((folder) => holdsSources(folder, owner)) ??
    owner.folder
  );
}
