import { membersNamed } from '../../model/accesses.js';
import { isTestFile } from '../../model/file-roles.js';
import { isComponentClass } from '../../model/lifetimes.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { objectOf } from '../../model/slots.js';
import {
  baseOf,
  callOf,
  type ClassNode,
  closest,
  contains,
  lastName,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { functionDeclaring, variableOf } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';

type Member = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

export interface InstanceLookup extends Finding {
  /** The method, constructor or field that looks the instance up. */
  readonly member: Member;
  readonly owner: ClassNode;
  /** Whether the member looks the same singleton up again. */
  readonly isRepeated: boolean;
}

const GETTERS = ['getInstance', 'getSingleton', 'sharedInstance', 'instance'];

const isMember = (node: Node): node is Member => node.type === T.MethodDefinition || node.type === T.PropertyDefinition;

/** `Class.getInstance()` or `Class.instance`. With arguments it finds one object of many, or configures the one. */
function lookupAt(model: Model, access: TSESTree.MemberExpression): Node | undefined {
  const base = baseOf(access.object);
  const variable = variableOf(model, base);
  const isClassName = /^[A-Z]/.test(lastName(access.object) ?? '') && unwrap(access.object).type !== T.CallExpression;
  if (!isClassName || base.type !== T.Identifier || (variable && functionDeclaring(variable))) return undefined;
  const call = callOf(access);
  if (call) return call.arguments.length === 0 ? call : undefined;
  const user = userOf(access);
  const isWritten = user.type === T.AssignmentExpression && user.left === wrapped(access);
  return /^(?:sharedI|i)nstance$/.test(lastName(access) ?? '') && !isWritten ? access : undefined;
}

/** A default or a fallback is the injection that the rule asks for. */
function isFallback(lookup: Node): boolean {
  const user = userOf(lookup);
  if (user.type === T.LogicalExpression) return user.operator !== '&&' && user.right === wrapped(lookup);
  if (user.type === T.ConditionalExpression) return user.test !== wrapped(lookup);
  if (user.type === T.AssignmentExpression) return user.operator !== '=';
  return closest(lookup, (at) => at.type === T.AssignmentPattern && contains(at.right, lookup)) !== undefined;
}

export const findInstanceLookup: Finder<InstanceLookup> = (model) => {
  if (model.nodes(T.ClassBody).length === 0) return [];
  const lookups = [...new Set([...GETTERS, ...model.settings.singletonMarkers])]
    .flatMap((name) => membersNamed(model, name))
    .flatMap((access) => {
      const node = lookupAt(model, access);
      const member = node && closest(node, isMember);
      if (!node || !member?.value || member.static || !contains(member.value, node) || isFallback(node)) return [];
      const owner = member.parent.parent;
      // A component is made by its framework, so no caller could hand it anything.
      if (objectOf(model, access.object)?.owner === owner || isComponentClass(owner)) return [];
      return { node, member, owner, singleton: model.textOf(unwrap(access.object)) };
    })
    .sort((a, b) => startOf(a.node) - startOf(b.node));
  if (lookups.length === 0 || isTestFile(model)) return [];
  const groups = groupBy(lookups, ({ member, singleton }) => `${String(startOf(member))} ${singleton}`);
  return [...groups.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { node, member, owner, singleton } = first;
    return { messageId: 'lookup', node, member, owner, isRepeated: others.length > 0, data: { slot: singleton } };
  });
};
