import { dirname, join, relative, sep } from 'node:path';
import { LIBRARIES } from '../libraries/index.js';
import type { Library, Runs } from '../libraries/library.js';
import { librariesOf } from '../libraries/lookup.js';
import { isGenerated, isTestName, isTestOrBundle } from '../model/file-roles.js';
import type { Model } from '../model/model.js';
import { T } from '../model/syntax.js';
import type { Json } from './json.js';
import { remembered, rememberedForAll } from './memo.js';
import type { Project } from './project.js';

const ASIDE_ANYWHERE = /\/(?:__\w+__|tests?|e2e|cypress|fixtures|mocks|examples?|\.storybook)\//;
/** Deeper in a package these names are ordinary, as in `src/scripts`. */
const ASIDE_AT_TOP = /^\/(?:scripts|bench(?:marks?)?|demos?|playground|spec)\/|^\/(?:[\w.-]+\.config|gulpfile)\.\w+$/;

const pathFrom = (folder: string, path: string): string => `/${relative(folder, path).replaceAll(sep, '/')}`;

function pathInPackage({ codebase }: Project, path: string): string {
  if (!codebase) return `/${path.replaceAll('\\', '/')}`;
  return pathFrom(codebase.packages.of(path)?.folder ?? codebase.sources.root, path);
}

/** Whether a path is that of a test, an example or a build script, which show nothing of how the program runs. */
export const isAsidePath = rememberedForAll((project: Project, path: string): boolean => {
  const root = project.codebase?.sources.root;
  if (isTestName(path)) return true;
  if (root === undefined) return false;
  return ASIDE_ANYWHERE.test(pathFrom(root, path)) || ASIDE_AT_TOP.test(pathInPackage(project, path));
});

const COPIES = /.\/libs?\/|\/(?:vendors?|third[-_]?party|assets|static|public)\//;
/** A library's build, wrapped for every module system, that a project keeps a copy of. */
const isCopied = (project: Project, path: string, text: string): boolean =>
  text.includes('define.amd') && COPIES.test(pathInPackage(project, path));

export const isAside = remembered(
  false,
  (project: Project, model: Model): boolean =>
    isTestOrBundle(model) || isAsidePath(project, model.path) || isCopied(project, model.path, model.text),
);

/** The same, told from a saved file without parsing it. One bundle in a search would use up its whole budget. */
export const isAsideFile = rememberedForAll((project: Project, path: string): boolean => {
  if (isAsidePath(project, path)) return true;
  const text = project.codebase?.files.textOf(path) ?? '';
  return isGenerated(text) || isCopied(project, path, text);
});

/** The libraries that a file's package depends on. Where no package says, any may be in use. */
export const librariesAround = (project: Project, path: string): readonly Library[] =>
  librariesIn(project, dirname(path));

const librariesIn = rememberedForAll(({ codebase }: Project, folder: string): readonly Library[] =>
  codebase ? [...new Set(codebase.packages.dependenciesOf(join(folder, 'index')).flatMap(librariesOf))] : LIBRARIES,
);

/** When a framework runs an export for the place of its file. */
export function conventionFor(project: Project, model: Model, name: string): Runs | undefined {
  const path = pathInPackage(project, model.path);
  const [first] = model.statements;
  const opening = first?.type === T.ExpressionStatement ? first.directive : undefined;
  return librariesAround(project, model.path)
    .flatMap(({ files }) => files ?? [])
    .find((file) => file.path.test(path) && file.exports.test(name) && (file.directive ?? opening) === opening)?.runs;
}

export const isAutoImported = (project: Project, path: string): boolean =>
  project.codebase !== undefined &&
  librariesAround(project, path).some(({ autoImports }) => autoImports?.test(pathInPackage(project, path)));

/** Whether a package is made to be installed by others. */
export const isLibrary = (manifest: Json): boolean =>
  manifest.private !== true && ['exports', 'types', 'typings', 'module', 'files'].some((field) => field in manifest);

export const isInLibrary = ({ codebase, own }: Project): boolean =>
  isLibrary(codebase?.packages.of(own.path)?.manifest ?? {});
