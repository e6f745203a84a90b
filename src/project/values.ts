import { factOf, guessOf, OUT_OF_SIGHT, type Topic, type Usage } from '../libraries/lookup.js';
import { allWrites, writesOf } from '../model/accesses.js';
import { stepOfCall } from '../model/call-paths.js';
import { returnedBy } from '../model/calls.js';
import { requiredModule } from '../model/modules.js';
import { choicesOf } from '../model/origins.js';
import { childOf, holderOfMember, slotOf, slotOfLiteral, thisAt, thisBinderOf } from '../model/slots.js';
import {
  asMethodCall,
  type Call,
  closest,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../model/syntax.js';
import { isNullish } from '../model/values.js';
import { valuesOfName } from './bindings.js';
import { memberOf, optionsAround } from './members.js';
import { remembered } from './memo.js';
import { moduleAt, takenFrom, wholeOf } from './modules.js';
import type { Project } from './project.js';
import { instancesOf, valuesOfType } from './types.js';
import { distinct, isLost, LOST, made, nodesOf, outside, type Value } from './value.js';

const MOST_ENTRIES = 40;

export type Invocation = Call | TSESTree.NewExpression;

/** What an expression may stand for, through variables, imports, fields, calls and declared types. */
export const valuesOf = remembered([], (project: Project, expression: Node): readonly Value[] => {
  const found = distinct(evaluate(project, unwrap(expression)));
  if (expression.type !== T.TSAsExpression || !found.every(isLost)) return found;
  return distinct([...valuesOfType(project, expression.typeAnnotation), ...found]);
});

function evaluate(project: Project, node: Node): readonly Value[] {
  const choices = choicesOf(node);
  if (choices) return choices.flatMap((choice) => valuesOf(project, choice));
  if (isNullish(node)) return [];
  switch (node.type) {
    case T.Identifier:
    case T.JSXIdentifier:
      return valuesOfName(project, node);
    case T.AwaitExpression:
      return valuesOf(project, node.argument);
    case T.ThisExpression:
      return valuesOfThis(project, node);
    case T.Super:
      return valuesOfSuper(project, node);
    case T.JSXMemberExpression:
      return valuesOf(project, node.object).flatMap((object) => memberOf(project, object, node.property.name));
    case T.MemberExpression:
      return valuesOfMember(project, node);
    case T.NewExpression:
    case T.CallExpression:
    case T.ImportExpression:
      return valuesOfCall(project, node);
    default:
      return [made(node)];
  }
}

function valuesOfThis(project: Project, node: Node): readonly Value[] {
  const slot = thisAt(project.modelOf(node), node);
  const member = thisBinderOf(node)?.parent;
  if (member?.type === T.Property) return [made(optionsAround(member.parent))];
  if (slot?.kind === 'exports') return [{ kind: 'module', model: project.modelOf(node) }];
  if (slot?.owner) return [{ kind: slot.kind === 'instance' ? 'instance' : 'made', node: slot.owner }];
  return slot?.variable?.identifiers[0] ? valuesOf(project, slot.variable.identifiers[0]) : LOST;
}

function valuesOfSuper(project: Project, node: Node): readonly Value[] {
  const base = closest(node, isClass)?.superClass;
  if (!base) return LOST;
  const isStatic = thisAt(project.modelOf(node), node)?.kind === 'static';
  const classes = valuesOf(project, base);
  return isStatic || node.parent?.type === T.CallExpression ? classes : instancesOf(classes, '()', project);
}

/** What the file itself puts into the slot that an expression reads. */
function storedIn(project: Project, read: Node): Value[] {
  const model = project.modelOf(read);
  const slot = slotOf(model, read);
  return (slot ? writesOf(model, slot) : []).flatMap(({ value }) => (value ? valuesOf(project, value) : []));
}

/** `table[key]` may be anything that the table's own file puts into it. */
function valuesOfEntry(project: Project, node: TSESTree.MemberExpression): readonly Value[] {
  const entries = nodesOf(valuesOf(project, node.object), 'made').flatMap((table): Node[] => {
    if (table.type !== T.ObjectExpression) return [];
    const model = project.modelOf(table);
    const user = userOf(table);
    const holder = user.type === T.PropertyDefinition ? holderOfMember(model, user) : undefined;
    const slot = holder ? childOf(holder, keyOf(user)) : slotOfLiteral(model, table);
    const written = allWrites(model).flatMap((write) => (write.slot.parent === slot ? (write.value ?? []) : []));
    return [...table.properties.flatMap((part) => (part.type === T.Property ? part.value : [])), ...written];
  });
  const found = [
    ...entries.slice(0, MOST_ENTRIES).flatMap((entry) => valuesOf(project, entry)),
    ...storedIn(project, node),
  ];
  return [...found, ...LOST];
}

function valuesOfMember(project: Project, node: TSESTree.MemberExpression): readonly Value[] {
  const key = keyOf(node);
  if (key === undefined) return valuesOfEntry(project, node);
  const objects = valuesOf(project, node.object);
  const found =
    key === 'default' ? takenFrom(project, objects, key) : objects.flatMap((object) => memberOf(project, object, key));
  if (found.some(({ kind }) => kind !== 'outside')) return found;
  const stored = storedIn(project, node);
  if (stored.length > 0) return stored;
  return found.length > 0 ? found : [outside(OUT_OF_SIGHT, `.${key}`)];
}

/** What the project makes that an expression may be, also as the whole of a CommonJS module. */
export function madeBehind(project: Project, expression: Node): Node[] {
  const values = valuesOf(project, expression).flatMap((value) =>
    value.kind === 'module' ? wholeOf(project, value.model) : value,
  );
  return nodesOf(values, 'made');
}

/** The functions and classes of the project that an expression may be. */
export const codeBehind = (project: Project, expression: Node): Node[] =>
  madeBehind(project, expression).filter((node) => isFunction(node) || isClass(node));

export const functionsBehind = (project: Project, expression: Node): FunctionNode[] =>
  codeBehind(project, expression).filter(isFunction);

/** How a node uses what is not the project's: for a call, the path of that call. */
export const usagesOf = remembered([], (project: Project, expression: Node): readonly Usage[] => {
  const node = unwrap(expression);
  const isCall = node.type === T.CallExpression || node.type === T.NewExpression;
  const step = isCall ? stepOfCall(project.modelOf(node), node) : '';
  const values = valuesOf(project, isCall ? node.callee : node);
  if (values.every((value) => isLost(value) && 'path' in value && value.path === ''))
    return [{ source: OUT_OF_SIGHT, path: `.${lastName(isCall ? node.callee : node) ?? ''}${step}` }];
  // Where one trail arrives, those that were lost say nothing.
  return (values.every(isLost) ? values : values.filter((value) => !isLost(value))).flatMap((value) =>
    value.kind === 'outside' ? { source: value.source, path: value.path + step } : [],
  );
});

/** What the libraries' entries say of a call or value. A name stands in only where none of them has anything. */
export function factAt<Kind extends string>(project: Project, node: Node, topic: Topic<Kind>): Kind | undefined {
  const usages = usagesOf(project, node);
  for (const find of [factOf, guessOf]) {
    for (const usage of usages) {
      const kind = find(usage, topic);
      if (kind) return kind;
    }
  }
  return undefined;
}

export function resultsOf(project: Project, fn: FunctionNode): readonly Value[] {
  const typed = valuesOfType(project, fn.returnType?.typeAnnotation);
  const returned = (): Value[] => returnedBy(project.modelOf(fn), fn).flatMap((result) => valuesOf(project, result));
  const isTold = typed.some((value) => value.kind === 'instance' && isClass(value.node));
  return isTold ? typed : [...returned(), ...typed];
}

function valuesGivenBy(project: Project, call: Invocation): readonly Value[] | undefined {
  const [first] = call.arguments;
  switch (factAt(project, call, ({ gives }) => gives)) {
    case 'receiver':
      return valuesOf(project, asMethodCall(call)?.object ?? call);
    case 'argument':
      return first && valuesOf(project, first);
    case 'outcome':
      return first && functionsBehind(project, first).flatMap((fn) => resultsOf(project, fn));
    case 'injected':
      return first && instancesOf(valuesOf(project, first));
    case 'store':
      return valuesOf(project, call.arguments.at(-1) ?? call);
    default:
      return undefined;
  }
}

function valuesOfCall(project: Project, node: Invocation | TSESTree.ImportExpression): readonly Value[] {
  const model = project.modelOf(node);
  const specifier = requiredModule(model, node);
  if (specifier !== undefined) return moduleAt(project, model, specifier);
  if (node.type === T.ImportExpression) return LOST;
  const given = valuesGivenBy(project, node);
  if (given) return given.length > 0 ? given : LOST;
  const [callees, step] = [valuesOf(project, node.callee), stepOfCall(model, node)];
  if (node.type === T.NewExpression) return instancesOf(callees, step, project);
  const stored = storedIn(project, node);
  if (stored.length > 0) return stored;
  const results = functionsBehind(project, node.callee).flatMap((fn) => resultsOf(project, fn));
  // Calling what stands for a store's options gives the store.
  const stores = nodesOf(callees, 'made').filter(({ type }) => type === T.ObjectExpression);
  const foreign = instancesOf(
    callees.filter(({ kind }) => kind === 'outside'),
    step,
  );
  return [...results, ...stores.map(made), ...foreign];
}
