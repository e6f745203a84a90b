import { writesOf } from '../model/accesses.js';
import { returnedBy } from '../model/calls.js';
import { annotationOf, declarationOf } from '../model/declarations.js';
import { isComponentOptions } from '../model/lifetimes.js';
import { bindingOf } from '../model/parameters.js';
import { childOf, instanceOf, type Slot, slotOfLiteral, staticsOf } from '../model/slots.js';
import { isClass, isFunction, keyOf, type Node, T, type TSESTree, unwrap } from '../model/syntax.js';
import { isEmptyValue } from '../model/values.js';
import { remembered } from './memo.js';
import { exportOf } from './modules.js';
import type { Project } from './project.js';
import { instancesOf, valuesOfType } from './types.js';
import { isLost, made, outside, type Value } from './value.js';
import { madeBehind, valuesOf } from './values.js';
import { globalPropertiesNamed, mixinsOf } from './vue-members.js';

/** The parts of a Vue or Pinia options object whose members are the instance's own. */
const OPTION_GROUPS = ['methods', 'computed', 'actions', 'getters'];
const LONGEST_PATH = 300;

/** A class with all the classes and interfaces of the project that it extends or implements, nearest first. */
export const lineageOf = remembered([], (project: Project, owner: Node): readonly Node[] => {
  if (!isClass(owner)) return [owner];
  const named = [
    owner.superClass ?? [],
    ((owner as Partial<typeof owner>).implements ?? []).map((one) => one.expression),
  ];
  const parents = named.flat().flatMap((name) => madeBehind(project, name));
  return [owner, ...parents.flatMap((parent) => lineageOf(project, parent))];
});

/** All that is put into a property in its own file. A declared type says it best. */
function valuesOfProperty(project: Project, home: Node, slot: Slot): readonly Value[] | undefined {
  const model = project.modelOf(home);
  const [declaration, writes] = [declarationOf(model, slot), writesOf(model, slot)];
  if (!declaration && writes.length === 0) return undefined;
  const typed = valuesOfType(project, annotationOf(model, slot));
  if (typed.length > 0) return typed;
  if (declaration?.type === T.TSParameterProperty) return valuesOf(project, bindingOf(declaration));
  const initial = declaration && 'value' in declaration ? (declaration.value as Node | null) : null;
  const isGetter = declaration !== undefined && 'kind' in declaration && declaration.kind === 'get';
  const first = isGetter && isFunction(initial) ? returnedBy(model, initial) : (initial ?? []);
  return [first, writes.flatMap(({ value }) => value ?? [])]
    .flat()
    .filter((value) => unwrap(value).type === T.ObjectExpression || !isEmptyValue(value))
    .flatMap((value) => valuesOf(project, value));
}

function memberOfClass(project: Project, owner: Node, key: string, isStatic: boolean): readonly Value[] {
  const lineage = lineageOf(project, owner);
  for (const at of lineage) {
    if (at.type === T.TSInterfaceDeclaration) {
      const member = at.body.body.find((candidate) => keyOf(candidate) === key);
      if (member?.type === T.TSPropertySignature) return valuesOfType(project, member.typeAnnotation?.typeAnnotation);
    }
    const holder = (isStatic ? staticsOf : instanceOf)(project.modelOf(at), at);
    const found = valuesOfProperty(project, at, childOf(holder, key));
    if (found) return found;
  }
  const bases = lineage.flatMap((at) => (isClass(at) && at.superClass ? valuesOf(project, at.superClass) : []));
  const foreign = bases.filter(({ kind }) => kind === 'outside');
  return (isStatic ? foreign : instancesOf(foreign)).flatMap((base) => memberOf(project, base, key));
}

function memberOfLiteral(project: Project, literal: TSESTree.ObjectExpression, key: string): readonly Value[] {
  const own = valuesOfProperty(project, literal, childOf(slotOfLiteral(project.modelOf(literal), literal), key));
  if (own) return own;
  const declared = literal.properties.findLast((part) => keyOf(part) === key);
  if (declared?.type === T.Property) return valuesOf(project, declared.value);
  const inner = literal.properties.flatMap((part) => {
    if (part.type === T.SpreadElement) return inheritedFrom(project, part.argument)(key);
    return OPTION_GROUPS.includes(keyOf(part) ?? '') ? inheritedFrom(project, part.value)(key) : [];
  });
  if (inner.length > 0) return inner;
  const mixedIn = mixinsOf(literal).flatMap((mixin) => inheritedFrom(project, mixin)(key).filter(isNotVues));
  if (mixedIn.length > 0 || !isComponentOptions(literal)) return mixedIn;
  return [...givenToComponents(project, key), outside('vue', `.this.${key}`)];
}

const isNotVues = (value: Value): boolean => value.kind !== 'outside' || !value.path.startsWith('.this.');

/** What plugins give every component under a key. */
const givenToComponents = remembered([], (project: Project, key: string): readonly Value[] =>
  globalPropertiesNamed(project, key)
    .flatMap((value) => valuesOf(project, value))
    .filter((value) => !isLost(value)),
);

const inheritedFrom = remembered(
  () => [],
  (project: Project, source: Node): ((key: string) => readonly Value[]) => {
    const question = remembered([], (_, key: string): readonly Value[] =>
      valuesOf(project, source).flatMap((value) => (value.kind === 'outside' ? [] : memberOf(project, value, key))),
    );
    return (key) => question(project, key);
  },
);

/** What a value has under a key. Empty where the project shows no such member. */
export function memberOf(project: Project, value: Value, key: string): readonly Value[] {
  if (value.kind === 'outside') return [outside(value.source, `${value.path.slice(0, LONGEST_PATH)}.${key}`)];
  if (value.kind === 'module') return exportOf(project, value.model, key);
  const { node } = value;
  if (value.kind === 'instance') return key === 'constructor' ? [made(node)] : memberOfClass(project, node, key, false);
  if (node.type === T.ObjectExpression) return memberOfLiteral(project, node, key);
  if (!isClass(node) && !isFunction(node)) return [];
  return key === 'prototype' ? [{ kind: 'instance', node }] : memberOfClass(project, node, key, true);
}

/** The options object that a group such as `methods` is part of, or else the literal itself. */
export function optionsAround(literal: Node): Node {
  const { parent } = literal;
  const isWatcher = parent?.type === T.Property && keyOf(parent.parent.parent) === 'watch';
  if (isWatcher) return optionsAround(parent.parent);
  return parent?.type === T.Property && [...OPTION_GROUPS, 'watch'].includes(keyOf(parent) ?? '')
    ? parent.parent
    : literal;
}
