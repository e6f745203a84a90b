import { usageOfModule } from '../../libraries/lookup.js';
import { actsAsHandler } from '../../model/handlers.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importedModules } from '../../model/modules.js';
import { T } from '../../model/syntax.js';
import { remembered, rememberedForAll } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { librariesAround } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import { isServer, readsRequest } from './request-handlers.js';

const NEEDS_NO_IMPORT = /['"]use server['"]|\b(?:Deno|Bun)\.serve\b|\b(?:defineE|e)ventHandler\(|useRequest[A-Z]/;
const PLATFORM_EXPORT =
  /\bexport(?:s\.| const | (?:async )?function )(?:handler|lambdaHandler|onRequest\w*|load|actions|handle|getServerSideProps|GET|POST|PUT|PATCH|DELETE)\b|\bexport default\b[^]*\bfetch\s*[(:]/;
const FUNCTIONS = [T.FunctionDeclaration, T.FunctionExpression, T.ArrowFunctionExpression] as const;

const isServerModule = (specifier: string): boolean => isServer(usageOfModule(specifier).source);

/** Whether the file itself shows that it takes requests. */
const takesRequests = perModel(
  (model): boolean =>
    model.settings.requestHandlers.length > 0 ||
    [...importedModules(model)].some(isServerModule) ||
    NEEDS_NO_IMPORT.test(model.text) ||
    PLATFORM_EXPORT.test(model.text) ||
    FUNCTIONS.some((type) =>
      model.nodes(type).some((fn) => fn.params.length > 1 && readsRequest(model, fn) && actsAsHandler(model, fn)),
    ),
);

const PACKAGE = /\b(?:from\s*|require\()['"]([^.'"][^'"]*)/g;

/** The same by a file's text: it imports a server's package, or answers with a status. */
const seemsToTakeRequests = rememberedForAll(({ codebase }, path): boolean => {
  const text = codebase?.files.textOf(path) ?? '';
  return /\.status\(\d/.test(text) || [...text.matchAll(PACKAGE)].some(([, name = '']) => isServerModule(name));
});

/** Whether requests come to the file or its package at all. */
export const mayServe = (project: Project): boolean =>
  takesRequests(project.own) || librariesAround(project, project.own.path).some(({ servesVisitors }) => servesVisitors);

/** Whether a file that takes requests leads here by imports. Told without parsing, it spares a package's browser code. */
export const isBelowHandler = (project: Project): boolean => isBelow(project, project.own);

const isBelow = remembered(false, (project: Project, own: Model): boolean => {
  if (takesRequests(own)) return true;
  if (
    librariesAround(project, own.path).some(({ servesVisitors, files }) =>
      files?.some(({ runs }) => servesVisitors ?? runs === 'request'),
    )
  )
    return true;
  const paths = new Set([own.path]);
  for (const path of paths) {
    if (seemsToTakeRequests(project, path)) return true;
    for (const importer of importersOf(project, path)) paths.add(importer);
  }
  return false;
});
