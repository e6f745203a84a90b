import { DefinitionType } from '@typescript-eslint/scope-manager';
import { GLOBAL, OUT_OF_SIGHT } from '../libraries/lookup.js';
import { typeOfVariable } from '../model/annotations.js';
import { parametersOf } from '../model/parameters.js';
import { writesOf } from '../model/accesses.js';
import { variableSlot } from '../model/slots.js';
import {
  asMethodCall,
  callTaking,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  type TSESTree,
} from '../model/syntax.js';
import { type Variable, variableInScope, variableOf } from '../model/variables.js';
import { argumentsFor } from './callers.js';
import { remembered } from './memo.js';
import { autoImportNamed, takenFrom, valuesOfImport } from './modules.js';
import type { Project } from './project.js';
import { librariesAround } from './roles.js';
import { valuesOfType } from './types.js';
import { isLost, LOST, made, nodesOf, outside, type Value } from './value.js';
import { usagesOf, valuesOf } from './values.js';

const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

/** What an identifier stands for. */
export function valuesOfName(project: Project, name: TSESTree.Identifier | TSESTree.JSXIdentifier): readonly Value[] {
  const model = project.modelOf(name);
  const variable = name.type === T.Identifier ? variableOf(model, name) : variableInScope(model, name);
  if (variable) return valuesOfVariable(project, variable);
  if (GLOBAL_OBJECTS.includes(name.name)) return [outside(GLOBAL, '')];
  const hasAutoImports =
    project.codebase && librariesAround(project, model.path).some(({ autoImports }) => autoImports);
  const imported = hasAutoImports && !(name.name in globalThis) ? autoImportNamed(project, name.name) : [];
  return imported.length > 0 ? imported : [outside(GLOBAL, `.${name.name}`)];
}

const valuesOfVariable = remembered([], (project: Project, variable: Variable): readonly Value[] => {
  const [name] = variable.identifiers;
  if (!name) return LOST;
  const model = project.modelOf(name);
  const imported = valuesOfImport(project, model, variable);
  if (imported) return imported;
  const declared = variable.defs
    .filter(({ type }) => type !== DefinitionType.Parameter)
    .map(({ node }) => node as Node)
    .filter((node) => isFunction(node) || isClass(node) || node.type === T.TSInterfaceDeclaration);
  if (declared.length > 0) return declared.map(made);
  const typed = valuesOfType(project, typeOfVariable(model, variable));
  if (nodesOf(typed, 'instance').some(isClass)) return typed;
  const isParameter = variable.defs[0]?.type === DefinitionType.Parameter;
  if (isParameter && typed.length > 0) return typed;
  const later = writesOf(model, variableSlot(model, variable)).flatMap(({ value }) => value ?? []);
  const given = [...valuesOfPattern(project, name), ...later.flatMap((value) => valuesOf(project, value))];
  if (typed.length > 0) return [...given.filter((value) => !isLost(value)), ...typed];
  const isNameless = given.every((value) => value.kind === 'outside' && value.source + value.path === OUT_OF_SIGHT);
  return isNameless ? LOST : given;
});

/** What a binding, or a part of a destructuring pattern, is given where it is declared. */
export function valuesOfPattern(project: Project, pattern: Node): readonly Value[] {
  const { parent } = pattern;
  switch (parent?.type) {
    case T.VariableDeclarator: {
      const loop = parent.parent.parent;
      if (loop.type === T.ForOfStatement && loop.left === parent.parent) return itemsOf(project, loop.right);
      return parent.init ? valuesOf(project, parent.init) : [];
    }
    case T.AssignmentPattern:
      return [...valuesOfPattern(project, parent), ...valuesOf(project, parent.right)];
    case T.TSParameterProperty:
      return valuesOfPattern(project, parent);
    case T.Property: {
      const key = keyOf(parent);
      const found = key === undefined ? [] : takenFrom(project, valuesOfPattern(project, parent.parent), key);
      return found.length > 0 ? found : [outside(OUT_OF_SIGHT, `.${key ?? ''}`)];
    }
    default:
      return isFunction(parent) ? valuesOfParameter(project, parent, parametersOf(parent).indexOf(pattern)) : LOST;
  }
}

function itemsOf(project: Project, collection: Node): readonly Value[] {
  const lists = nodesOf(valuesOf(project, collection), 'made').filter((list) => list.type === T.ArrayExpression);
  const items = lists.flatMap(({ elements }) => elements.flatMap((item) => (item ? valuesOf(project, item) : [])));
  return items.length > 0 ? items : LOST;
}

/** A search for callers may need a parameter's value, and that another search. Deeper than this the trail is lost. */
const MOST_SEARCHES = 2;
let searches = 0;

function valuesOfParameter(project: Project, fn: FunctionNode, index: number): readonly Value[] {
  const taker = callTaking(fn);
  const link = taker && asMethodCall(taker);
  if (link?.method === 'then' && link.call.arguments[0] === fn) return valuesOf(project, link.object);
  if (link && index === 0 && /^(?:forEach|map)$/.test(link.method)) return itemsOf(project, link.object);
  const usages = taker ? usagesOf(project, taker) : [];
  if (usages.length > 0) return usages.map(({ source, path }) => outside(source, `${path}<${String(index)}>`));
  if (searches >= MOST_SEARCHES) return LOST;
  searches++;
  try {
    const given = argumentsFor(project, fn, index).flatMap((argument) => valuesOf(project, argument));
    return given.length > 0 ? given : LOST;
  } finally {
    searches--;
  }
}
