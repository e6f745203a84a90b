import { type Model, scriptAround } from '../model/model.js';
import { moduleFormatOf } from '../model/modules.js';
import { type Node, T } from '../model/syntax.js';
import { isGlobalNamed, usesOfVariable } from '../model/variables.js';
import { Importer, type Trail } from './exports/importer.js';
import { loadsIn } from './loads.js';
import { remembered, rememberedForAll } from './memo.js';
import { exportNameAt } from './offers.js';
import type { Project } from './project.js';
import { isAside, isAutoImported } from './roles.js';
import { importersOf, modelsAt, pathsMentioning, targetOf } from './search.js';
import { typesTakenBy } from './type-imports.js';

/** How many importers of one export are opened. */
const MOST_IMPORTERS = 40;

/** Where the program uses an export. Tests, examples and build scripts are left out. */
export interface Imports {
  readonly nodes: Node[];
  /** Components whose markup may use it, with the name that it has there. */
  readonly inMarkup: { readonly model: Model; readonly name: string }[];
  /** The files that take only its type, and so are not opened. */
  readonly typeUsers: string[];
  /** Whether a file may use it in a way that cannot be followed. */
  isPartial: boolean;
  /** Whether a package offers it to strangers. */
  isPublished: boolean;
}

function mayTake(project: Project, path: string, [name = 'default']: Trail): boolean {
  const { codebase } = project;
  return name === 'default' || !codebase || codebase.files.mentions(path, name) || passesAllOn(project, path);
}

const PASSES_ALL = /\bexport\s*\*|\.\.\.require\(|exports\s*=\s*require\(/;
const passesAllOn = rememberedForAll(({ codebase }: Project, path: string) =>
  PASSES_ALL.test(codebase?.files.textOf(path) ?? ''),
);

function followLoads(project: Project, found: Imports, model: Model, module: Model, trail: Trail): Trail[] {
  const importer = new Importer(model, moduleFormatOf(module) !== 'esm');
  const saved = model === project.own ? undefined : project.codebase?.imports.specifiersOf(module.path, model.path);
  for (const { kind, node, specifier } of loadsIn(model).filter((load) => saved?.includes(load.specifier) ?? true)) {
    if (targetOf(project, model, specifier) !== module.path) continue;
    const before = importer.uses.length;
    if (kind !== 'mock') importer.followLoad({ kind, node, specifier }, trail);
    // `() => import('./page')` stands for the default export.
    if (kind === 'promise' && importer.uses.length === before && trail[0] === 'default') found.nodes.push(node);
    if (node.type === T.ImportDeclaration) found.nodes.push(...tagsTaking(model, node, trail));
  }
  found.nodes.push(...importer.uses.map(({ node }) => node).filter(({ type }) => type !== T.JSXIdentifier));
  found.inMarkup.push(...importer.inMarkup.map((name) => ({ model, name })));
  found.isPartial ||= importer.doubts.length > 0;
  const offered = importer.uses.flatMap(({ node }) => exportNameAt(model, node) ?? []);
  return [...importer.passedOn, ...offered.map((name) => (name === '*' ? [] : [name]))];
}

function tagsTaking(
  model: Model,
  clause: Node & { specifiers: readonly Node[] },
  [name = 'default', inner]: Trail,
): Node[] {
  const takes = (specifier: Node): boolean =>
    specifier.type === T.ImportSpecifier
      ? model.textOf(specifier.imported) === name
      : specifier.type === T.ImportDefaultSpecifier && name === 'default';
  return clause.specifiers
    .filter((specifier) => inner === undefined && takes(specifier))
    .flatMap((specifier) => model.scopes.getDeclaredVariables(specifier))
    .flatMap((variable) => usesOfVariable(model, variable).filter(({ type }) => type === T.JSXIdentifier));
}

function followAutoImports(project: Project, found: Imports, module: Model, name: string): void {
  const users = pathsMentioning(project, name).filter((path) => path !== module.path);
  for (const model of modelsAt(project, users.slice(0, MOST_IMPORTERS))) {
    const names = model.scopes.scopes.flatMap(({ references }) => references.map(({ identifier }) => identifier));
    found.nodes.push(...names.filter((node) => scriptAround(model, node) && isGlobalNamed(model, node, name)));
  }
}

function follow(project: Project, found: Imports, module: Model, trail: Trail, seen: Set<string>): void {
  const visit = [module.path, ...trail].join('\0');
  if (seen.has(visit) || trail.length > 3) return;
  seen.add(visit);
  found.isPublished ||= project.codebase?.packages.isEntryPoint(module.path, false) === true;
  const takers = importersOf(project, module.path).filter((path) => mayTake(project, path, trail));
  const takesType = (path: string): boolean => typesTakenBy(project, path).has(trail[0] ?? '');
  const paths = takers.filter((path) => !takesType(path));
  found.typeUsers.push(...takers.filter(takesType));
  const models = modelsAt(project, paths.slice(0, MOST_IMPORTERS));
  found.isPartial ||= models.length < paths.length;
  for (const model of models.filter((one) => !isAside(project, one))) {
    for (const next of followLoads(project, found, model, module, trail)) follow(project, found, model, next, seen);
  }
}

const importAsker = remembered(
  undefined,
  (project: Project, module: Model): ((name: string) => Imports) | undefined => {
    const known = new Map<string, Imports>();
    return (name) => {
      let found = known.get(name);
      if (found) return found;
      known.set(name, (found = { nodes: [], inMarkup: [], typeUsers: [], isPartial: false, isPublished: false }));
      follow(project, found, module, name === '*' ? [] : [name], new Set());
      if (name !== 'default' && isAutoImported(project, module.path)) followAutoImports(project, found, module, name);
      return found;
    };
  },
);

/** The expressions in other files that stand for an export. `*` is a CommonJS module as a whole. */
export const importsOf = (project: Project, module: Model, name: string): Imports =>
  importAsker(project, module)?.(name) ?? {
    nodes: [],
    inMarkup: [],
    typeUsers: [],
    isPartial: true,
    isPublished: false,
  };

/** Whether an export's users are strangers: nothing imports it yet, or its package publishes it and no other here takes it. */
export function isOpenExport(project: Project, module: Model, name: string): boolean {
  const { nodes, inMarkup, typeUsers, isPartial, isPublished } = importsOf(project, module, name);
  const users = [...nodes.map((node) => project.modelOf(node).path), ...typeUsers];
  if (users.length + inMarkup.length === 0) return !isPartial;
  const packageOf = (path: string): unknown => project.codebase?.packages.of(path);
  return isPublished && users.every((path) => packageOf(path) === packageOf(module.path));
}
