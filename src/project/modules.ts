import { DefinitionType } from '@typescript-eslint/scope-manager';
import { OUT_OF_SIGHT, usageOfModule } from '../libraries/lookup.js';
import { writesOf } from '../model/accesses.js';
import { perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { isOwnModule, moduleFormatOf } from '../model/modules.js';
import { isComponentFile } from '../model/scripts.js';
import { childOf, exportsObject } from '../model/slots.js';
import { type Node, T, type TSESTree } from '../model/syntax.js';
import type { Variable } from '../model/variables.js';
import { memberOf } from './members.js';
import { remembered } from './memo.js';
import type { Project } from './project.js';
import { isAutoImported } from './roles.js';
import { modelsAt, pathsMentioning, targetOf } from './search.js';
import { LOST, made, outside, type Value } from './value.js';
import { valuesOf } from './values.js';

const nameOf = (node: TSESTree.Identifier | TSESTree.StringLiteral): string =>
  node.type === T.Identifier ? node.name : node.value;

/** For each name that an ES module exports: the identifier, declaration, expression or clause behind it. */
const exportsOf = perModel((model): ReadonlyMap<string, Node> => {
  const found = new Map<string, Node>();
  for (const { declaration } of model.nodes(T.ExportDefaultDeclaration)) found.set('default', declaration);
  for (const all of model.nodes(T.ExportAllDeclaration)) if (all.exported) found.set(nameOf(all.exported), all);
  for (const { declaration, specifiers } of model.nodes(T.ExportNamedDeclaration)) {
    for (const specifier of specifiers) found.set(nameOf(specifier.exported), specifier);
    for (const { name, identifiers, scope } of declaration ? model.scopes.getDeclaredVariables(declaration) : []) {
      if (identifiers[0] && scope.block !== declaration) found.set(name, identifiers[0]);
    }
  }
  return found;
});

/** The module that a specifier names. */
export function moduleAt(project: Project, model: Model, specifier: string): readonly Value[] {
  const path = targetOf(project, model, specifier);
  if (path === undefined) {
    const { source, path: subpath } = usageOfModule(specifier);
    return isOwnModule(specifier) && !/^#(?:app|imports)/.test(specifier) ? LOST : [outside(source, subpath)];
  }
  const target = project.modelAt(path);
  return target ? [{ kind: 'module', model: target }] : LOST;
}

/** What `require` gives of a module: `module.exports` where that is assigned. */
export function wholeOf(project: Project, model: Model): Value[] {
  const assigned = [
    ...writesOf(model, exportsObject(model)).flatMap(({ value }) => value ?? []),
    ...model.nodes(T.TSExportAssignment).map(({ expression }) => expression),
  ];
  return assigned.flatMap((value) => valuesOf(project, value));
}

export function takenFrom(project: Project, modules: readonly Value[], name: string): Value[] {
  return modules.flatMap((module) =>
    name === 'default' && module.kind === 'outside' ? module : memberOf(project, module, name),
  );
}

function valuesBehind(project: Project, model: Model, node: Node): readonly Value[] {
  if (node.type === T.ExportAllDeclaration) return moduleAt(project, model, node.source.value);
  if (node.type !== T.ExportSpecifier) return valuesOf(project, node);
  const { source } = node.parent;
  if (!source) return valuesOf(project, node.local);
  return takenFrom(project, moduleAt(project, model, source.value), nameOf(node.local));
}

/** Whether a barrel could offer a name, told without parsing it. */
function mayOffer({ codebase }: Project, path: string | undefined, name: string): boolean {
  if (path === undefined || !codebase) return false;
  return codebase.files.mentions(path, name) || /\bexport\s*\*/.test(codebase.files.textOf(path));
}

const exportAsker = remembered(
  () => [],
  (project: Project, model: Model): ((name: string) => readonly Value[]) => {
    const question = remembered([], (_, name: string): readonly Value[] => findExport(project, model, name));
    return (name) => question(project, name);
  },
);

function findExport(project: Project, model: Model, name: string): readonly Value[] {
  const node = exportsOf(model).get(name);
  if (name === 'default' && isComponentFile(model.path)) return [made(model.program)];
  if (node) return valuesBehind(project, model, node);
  if (moduleFormatOf(model) !== 'esm' || model.nodes(T.TSExportAssignment).length > 0) {
    const whole = wholeOf(project, model);
    const assigned = writesOf(model, childOf(exportsObject(model), name)).flatMap(({ value }) => value ?? []);
    if (assigned.length > 0) return assigned.flatMap((value) => valuesOf(project, value));
    if (name === 'default') return whole.length > 0 ? whole : [{ kind: 'module', model }];
    return whole.flatMap((value) => memberOf(project, value, name));
  }
  return modulesPassingOn(project, model, name).flatMap((other) => exportOf(project, other, name));
}

const modelsIn = (modules: readonly Value[]): Model[] =>
  modules.flatMap((module) => (module.kind === 'module' ? module.model : []));

/** The modules from which an `export *` may take a name. */
const modulesPassingOn = (project: Project, model: Model, name: string): Model[] =>
  model
    .nodes(T.ExportAllDeclaration)
    .filter(({ exported, source }) => !exported && mayOffer(project, targetOf(project, model, source.value), name))
    .flatMap(({ source }) => modelsIn(moduleAt(project, model, source.value)));

const MOST_BARRELS = 6;

/** What an ES module exports under a name, as it is written in the file that has it: through barrels. */
export function nodesBehindExport(project: Project, model: Model, name: string, depth = 0): Node[] {
  const node = exportsOf(model).get(name);
  const within = (models: readonly Model[], wanted: string): Node[] =>
    depth < MOST_BARRELS ? models.flatMap((other) => nodesBehindExport(project, other, wanted, depth + 1)) : [];
  if (!node) return within(modulesPassingOn(project, model, name), name);
  if (node.type !== T.ExportSpecifier) return [node];
  const { source } = node.parent;
  return source ? within(modelsIn(moduleAt(project, model, source.value)), nameOf(node.local)) : [node.local];
}

/** What a module offers under a name, in either format and through barrels. */
export const exportOf = (project: Project, model: Model, name: string): readonly Value[] =>
  exportAsker(project, model)(name);

/** What an imported variable stands for. Nothing for any other variable. */
export function valuesOfImport(project: Project, model: Model, variable: Variable): readonly Value[] | undefined {
  const [definition] = variable.defs;
  if (definition?.type !== DefinitionType.ImportBinding) return undefined;
  const { node, parent } = definition;
  if (parent.type === T.TSImportEqualsDeclaration) {
    const reference = parent.moduleReference;
    if (reference.type !== T.TSExternalModuleReference) return LOST;
    return takenFrom(project, moduleAt(project, model, reference.expression.value), 'default');
  }
  const modules = moduleAt(project, model, parent.source.value);
  if (node.type === T.ImportNamespaceSpecifier) return modules;
  const values = takenFrom(project, modules, node.type === T.ImportSpecifier ? nameOf(node.imported) : 'default');
  // A default export that is out of sight goes by the name that it is imported under.
  const isNameless = values.every((value) => value.kind === 'outside' && value.source + value.path === OUT_OF_SIGHT);
  return isNameless ? [outside(OUT_OF_SIGHT, `.${variable.name}`)] : values;
}

/** What a framework's automatic imports put behind a name that a file does not declare. */
export const autoImportNamed = remembered([], (project: Project, name: string): readonly Value[] => {
  const declares = new RegExp(
    String.raw`\bexport (?:const|let|class|(?:async )?function) ${name.replaceAll('$', '\\$')}\b`,
  );
  const homes = pathsMentioning(project, name).filter(
    (path) => isAutoImported(project, path) && declares.test(project.codebase?.files.textOf(path) ?? ''),
  );
  return modelsAt(project, homes).flatMap((model) => exportOf(project, model, name));
});
