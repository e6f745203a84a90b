import { DefinitionType } from '@typescript-eslint/scope-manager';
import type { Model } from '../../../model/model.js';
import { parametersOf } from '../../../model/parameters.js';
import { callTaking, functionAround, isFunction, keyOf, type Node, T, unwrap } from '../../../model/syntax.js';
import {
  functionDeclaring,
  initOf,
  isParameter,
  isReassigned,
  mentionsOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOf } from '../../../project/uses.js';
import { isPure } from '../statements.js';
import { hasOnlyKnownCalls, indexOf } from './arguments.js';

const DEEPEST = 8;
const NEVER_THE_SAME = /\b(?:Date|performance|Math\.random|arguments)\b/;

/** What an expression is each time that it runs. */
interface Meaning {
  /** Equal for expressions with equal values, wherever they stand. */
  readonly identity: string;
  /** The expressions that it is worked out from. It stays the same as long as what they read does. */
  readonly sources: readonly Node[];
}

function joined(text: string, parts: readonly (Meaning | undefined)[]): Meaning | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    identity: JSON.stringify([text, ...parts.map(({ identity }) => identity)]),
    sources: parts.flatMap(({ sources }) => sources),
  };
}

/** Tells a variable of a module from those of the same name in others. */
function identityOfTopLevel(project: Project, model: Model, { defs: [definition], name }: Variable): string {
  if (definition?.type === DefinitionType.ImportBinding && definition.parent.type === T.ImportDeclaration) {
    const { node, parent } = definition;
    const [target] = project.codebase?.graph.targetsOf(model.path, parent.source.value).sure ?? [];
    if (target) return `${target} exports ${node.type === T.ImportSpecifier ? model.textOf(node.imported) : node.type}`;
  }
  return `${model.path} ${name}`;
}

function meaningOfVariable(project: Project, variable: Variable, mention: Node, depth: number): Meaning | undefined {
  const [model, fn] = [project.modelOf(mention), functionDeclaring(variable)];
  if (fn && isParameter(variable)) {
    const isKnown = !isReassigned(variable) && hasOnlyKnownCalls(project, fn);
    return isKnown ? meaningOfParameter(project, variable, depth) : undefined;
  }
  const init = isReassigned(variable) ? undefined : initOf(variable);
  const value = init && unwrap(init);
  if (variable.scope.block.type === T.Program && value?.type !== T.Literal) {
    const changesAtLoad = isReassigned(variable) && !functionAround(mention);
    return changesAtLoad ? undefined : { identity: identityOfTopLevel(project, model, variable), sources: [] };
  }
  const mayBeFilledIn =
    (value?.type === T.ObjectExpression || value?.type === T.ArrayExpression) && mentionsOf(model, variable).length > 1;
  return value && !mayBeFilledIn ? meaningOf(project, value, depth) : undefined;
}

function meaningOf(project: Project, expression: Node, depth: number): Meaning | undefined {
  const [model, node] = [project.modelOf(expression), unwrap(expression)];
  const text = model.textOf(node);
  const varies = node.type !== T.Literal && (NEVER_THE_SAME.test(text) || !isPure(model, node));
  if (depth > DEEPEST || varies || isFunction(node) || model.nodes(T.ThisExpression, node).length > 0) return undefined;
  const used = variablesIn(model, node);
  const parts = used.map(({ variable, node: mention }) => meaningOfVariable(project, variable, mention, depth + 1));
  const variable = variableOf(model, node);
  const meaning = variable ? parts[0] : joined(text, parts);
  if (variable && functionDeclaring(variable)) return meaning;
  return meaning && { ...meaning, sources: [node, ...meaning.sources] };
}

/** What all calls in sight give a parameter, if that is the same. */
function meaningOfParameter(project: Project, parameter: Variable, depth: number): Meaning | undefined {
  const fn = functionDeclaring(parameter);
  const index = fn ? indexOf(fn, parameter) : -1;
  const pattern = fn && parametersOf(fn)[index];
  if (!fn || !pattern) return undefined;
  const model = project.modelOf(fn);
  const defaults = model.nodes(T.AssignmentPattern, pattern).map(({ right }) => right);
  const meanings = callsOf(project, fn).map((call) => {
    const callee = unwrap(call.callee);
    const isIndirect = callee.type === T.MemberExpression && /^(?:call|apply|bind)$/.test(keyOf(callee) ?? '');
    if (isIndirect || call.arguments.some(({ type }) => type === T.SpreadElement)) return undefined;
    const given = call.arguments.slice(index, pattern.type === T.RestElement ? undefined : index + 1);
    const parts = given.map((argument) => meaningOf(project, argument, depth + 1));
    if (pattern.type === T.Identifier && parts.length === 1) return parts[0];
    const fallbacks = defaults.filter(
      (value) => !/^(?:[-\d._]+|true|false|null|\{\}|\[\]|'[^']*'|"[^"]*")$/.test(model.textOf(value)),
    );
    const shape = pattern.type === T.Identifier ? '' : `${parameter.name} in ${model.textOf(pattern)}`;
    return joined(shape, [...parts, ...fallbacks.map((value) => meaningOf(project, value, depth + 1))]);
  });
  const all = joined('', meanings);
  const [identity = '', other] = new Set(meanings.map((meaning) => meaning?.identity));
  return all && other === undefined ? { identity, sources: all.sources } : undefined;
}

/** What every call gives for a parameter, if all are in sight and give the same. Those expressions are inputs in its place. */
export function commonArguments(project: Project, parameter: Variable): readonly Node[] | undefined {
  const [name] = parameter.identifiers;
  return name && meaningOfVariable(project, parameter, name, 0)?.sources;
}

/** The same for the calls in sight, if there are any, of a function that strangers may call too. */
export function argumentsInSight(project: Project, parameter: Variable): readonly Node[] | undefined {
  const fn = functionDeclaring(parameter);
  if (!fn || callTaking(fn) || usesOf(project, fn).nodes.some((use) => callTaking(use))) return undefined;
  return meaningOfParameter(project, parameter, 0)?.sources;
}
