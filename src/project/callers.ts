import { invocationOf } from '../model/calls.js';
import {
  asMethodCall,
  type ClassNode,
  type FunctionNode,
  isClass,
  isFunction,
  type Node,
  T,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { lineageOf } from './members.js';
import { type Question, remembered } from './memo.js';
import type { Project } from './project.js';
import { usesOf } from './uses.js';
import type { Invocation } from './values.js';

const ownConstructorOf = (owner: ClassNode): Node | undefined =>
  owner.body.body
    .flatMap((member) => (member.type === T.MethodDefinition && member.kind === 'constructor' ? member.value : []))
    .at(-1);

/** The constructor that `new` runs first: a class's own, or the nearest that it inherits. */
export const constructorOf = (project: Project, owner: ClassNode): FunctionNode | undefined =>
  lineageOf(project, owner).filter(isClass).map(ownConstructorOf).find(isFunction);

export function classConstructedBy({ parent }: Node): ClassNode | undefined {
  return parent?.type === T.MethodDefinition && parent.kind === 'constructor' ? parent.parent.parent : undefined;
}

/** The call or `new` that runs what `use` stands for. */
export function invocationAt(use: Node): Invocation | undefined {
  const user = userOf(use);
  return user.type === T.NewExpression && user.callee === wrapped(use) ? user : invocationOf(use);
}

/** The classes that extend a class, however indirectly. */
export const subclassesOf: Question<Node, readonly ClassNode[]> = remembered(
  [],
  (project: Project, owner: Node): readonly ClassNode[] =>
    usesOf(project, owner).nodes.flatMap((use) => {
      const user = userOf(use);
      return isClass(user) && user.superClass === wrapped(use) ? [user, ...subclassesOf(project, user)] : [];
    }),
);

/** The calls of a function, or each `new` of a class, its constructor or its subclasses. */
export const callsOf: Question<Node, readonly Invocation[]> = remembered(
  [],
  (project: Project, code: Node): readonly Invocation[] => {
    const owner = classConstructedBy(code) ?? code;
    return (isClass(owner) ? [owner, ...subclassesOf(project, owner)] : [owner])
      .flatMap((one) => usesOf(project, one).nodes)
      .flatMap((use) => invocationAt(use) ?? []);
  },
);

/** How many calls are looked at for the values of a parameter. */
const MOST_CALLS = 10;

/** What callers pass for a function's parameter. */
export function argumentsFor(project: Project, fn: FunctionNode, index: number): Node[] {
  return callsOf(project, fn)
    .slice(0, MOST_CALLS)
    .flatMap((call) => call.arguments[index + (asMethodCall(call)?.method === 'call' ? 1 : 0)] ?? [])
    .filter(({ type }) => type !== T.SpreadElement);
}
