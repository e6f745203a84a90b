import { membersNamed } from '../../model/accesses.js';
import { invocationOf, nameOfFunction, usesOfFunction } from '../../model/calls.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { canPrecede, firstYieldBetween, isUnconditional } from '../../model/order.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isExecutor } from '../../model/values.js';
import { valueOf } from '../../model/variables.js';
import { hookOf } from './owners/vue-hooks.js';

/** The ways by which control comes to a node from the functions that its owner's users or framework call. */
export interface Route {
  /** The node, and each call or callback on the way to it. */
  readonly steps: readonly Node[];
  /** Where the ways start. `undefined` is the top of a script, or a field's initialiser. */
  readonly entries: readonly (FunctionNode | undefined)[];
  /** After an `await`, or in a callback: the owner may have ended by then. */
  readonly isLate: boolean;
  /** At most once for each call of the one entry. */
  readonly isOnce: boolean;
  /** Whenever an entry is called. */
  readonly isSure: boolean;
}

const ITERATORS = /^(?:forEach|map|flatMap|each)$/;
/** They call back at once, or before the framework next renders. */
const PROMPT_CALLERS = /^(?:\$?nextTick|runOutsideAngular|untrack|runInAction)$/;

/** `handle.value.addEventListener('mousedown', ...)`: nobody presses an element that has gone with its component. */
function hearsOwnElement(model: Model, call: Node): boolean {
  const link = asMethodCall(call);
  const [event] = link?.method === 'addEventListener' ? link.call.arguments : [];
  const isPress = event?.type === T.Literal && /^(?:(?:mouse|pointer)down|touchstart)$/.test(String(event.value));
  const element = link && isPress ? valueOf(model, link.object) : undefined;
  if (element?.type !== T.MemberExpression) return false;
  const ref = valueOf(model, element.object);
  return ref.type === T.CallExpression
    ? /^(?:use(?:Template)?Ref|ref)$/.test(lastName(ref.callee) ?? '')
    : model.textOf(ref) === 'this.$refs';
}

/** Svelte runs a `$:` statement again whenever what it reads changes. */
export const isReactiveStatement = (node: Node): boolean => node.type === T.LabeledStatement && node.label.name === '$';

/** The function that `this.name` is in Vue's options, where it stands under `methods`. */
export function optionMethod(options: Node, name: string | undefined): Node | undefined {
  const valueIn = (object: Node | undefined, key: string | undefined): Node | undefined => {
    const property =
      object?.type === T.ObjectExpression ? object.properties.find((each) => keyOf(each) === key) : undefined;
    return key !== undefined && property?.type === T.Property ? unwrap(property.value) : undefined;
  };
  return valueIn(valueIn(options, 'methods'), name);
}

function usesOf(model: Model, fn: FunctionNode): readonly Node[] {
  const group = fn.parent.parent?.parent;
  if (fn.parent.type !== T.Property || group?.type !== T.Property || keyOf(group) !== 'methods') {
    return usesOfFunction(model, fn);
  }
  return membersNamed(model, keyOf(fn.parent) ?? '').filter(
    (member) => unwrap(member.object).type === T.ThisExpression && contains(group.parent, member),
  );
}

function isAlwaysReached(model: Model, node: Node, fn: FunctionNode | undefined): boolean {
  const leavesFirst = model
    .nodes(T.ReturnStatement, fn)
    .some((exit) => functionAround(exit) === fn && exit.range[1] <= node.range[0]);
  return !leavesFirst && isUnconditional(node, fn ?? model.program);
}

function merged(routes: readonly Route[]): Route {
  return {
    steps: routes.flatMap(({ steps }) => steps),
    entries: [...new Set(routes.flatMap(({ entries }) => entries))],
    isLate: routes.some(({ isLate }) => isLate),
    isOnce: routes.length === 1 && routes.every(({ isOnce }) => isOnce),
    isSure: routes.some(({ isSure }) => isSure),
  };
}

const startingAt = (entry: FunctionNode | undefined): Route => ({
  steps: [],
  entries: [entry],
  isLate: false,
  isOnce: true,
  isSure: true,
});

/** Follows a node back to functions that pass `isEntry`, or that nothing in the file calls. */
export function routeTo(model: Model, start: Node, isEntry: (fn: FunctionNode) => boolean): Route {
  const open = new Set<FunctionNode>();
  let budget = 200;

  const through = (use: Node): Route => {
    const invocation = invocationOf(use);
    if (invocation) return to(invocation);
    const taker = callTaking(use);
    const outer = to(use);
    if (isExecutor(use) || PROMPT_CALLERS.test((taker && lastName(taker.callee)) ?? ''))
      return { ...outer, isSure: false };
    // A watcher is stopped with its component.
    const isPrompt =
      taker?.type === T.CallExpression &&
      (hearsOwnElement(model, taker) ||
        ITERATORS.test(asMethodCall(taker)?.method ?? '') ||
        /^watch(?:\w*Effect)?$/.test(hookOf(model, taker)));
    return { ...outer, isLate: outer.isLate || !isPrompt, isOnce: false, isSure: false };
  };

  const into = (fn: FunctionNode | undefined): Route => {
    if (!fn || isEntry(fn)) return startingAt(fn);
    if (open.has(fn)) return { ...startingAt(fn), entries: [], isOnce: false, isSure: false };
    if (budget-- < 0) return { ...startingAt(fn), isLate: true, isOnce: false, isSure: false };
    open.add(fn);
    const routes = usesOf(model, fn).map(through);
    open.delete(fn);
    const isCalledUnseen = routes.length === 0 || wordsInMarkup(model).has(nameOfFunction(model, fn) ?? '');
    return merged(isCalledUnseen ? [...routes, startingAt(fn)] : routes);
  };

  const to = (node: Node): Route => {
    const fn = functionAround(node);
    const outer = into(fn);
    const repeats = closest(node, (at) => isLoop(at) || isFunction(at) || isReactiveStatement(at));
    return {
      steps: [node, ...outer.steps],
      entries: outer.entries,
      isLate: outer.isLate || firstYieldBetween(model, undefined, node) !== undefined,
      isOnce: outer.isOnce && repeats === fn,
      isSure: outer.isSure && isAlwaysReached(model, node, fn),
    };
  };
  return to(start);
}

/** The `return`s of a function that can run after a node in it. */
export const returnsAfter = (model: Model, fn: Node, node: Node): Node[] =>
  model.nodes(T.ReturnStatement, fn).filter((exit) => functionAround(exit) === fn && canPrecede(node, exit));

/** The member of a list of statements that holds a node. */
export const statementHolding = (statements: readonly Node[], node: Node): Node | undefined =>
  statements.find((statement) => contains(statement, node));

/** The name of the method, hook or field that a function is the value of. */
export const memberNameOf = (fn: FunctionNode | undefined): string | undefined => fn && keyOf(fn.parent);
