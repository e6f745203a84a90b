import { type Write, writesInside } from '../../model/accesses.js';
import { functionOf } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { isWithin, rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  callOf,
  callTaking,
  contains,
  functionAround,
  isFunction,
  type Node,
  startOf,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import {
  declaratorOf,
  functionDeclaring,
  initOf,
  mentionsOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import { describe } from '../retention/uses.js';
import { refuse } from '../rewrite.js';
import { ownNodes, withCallees } from './owners/ending.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { isOwnVariable } from './silence.js';

/** The tests that decide whether a function gets as far as a node. */
function testsBefore(model: Model, node: Node): Node[] {
  const tests: Node[] = [];
  for (let [child, at] = [node, node.parent]; at && !isFunction(at); [child, at] = [at, at.parent]) {
    if ('test' in at && at.test && at.test !== child) tests.push(at.test);
    if (at.type === T.SwitchStatement) tests.push(at.discriminant);
    if (
      (at.type === T.LogicalExpression || at.type === T.AssignmentExpression) &&
      at.right === child &&
      at.operator !== '='
    )
      tests.push(at.left);
    const earlier = (statementsIn(at) ?? []).filter((statement) => startOf(statement) < startOf(child));
    const leaves = (branch: Node): boolean =>
      [T.ReturnStatement, T.ContinueStatement, T.BreakStatement].some((type) =>
        model.nodes(type, branch).some((exit) => functionAround(exit) === functionAround(node)),
      );
    tests.push(
      ...earlier.flatMap((statement) => model.nodes(T.IfStatement, statement).filter(leaves)).map(({ test }) => test),
    );
  }
  return tests;
}

/** A test with the initialisers of the local variables that it uses, and the functions that it calls. */
function expanded(model: Model, test: Node, seen = new Set<Node>()): Node[] {
  if (seen.has(test)) return [];
  seen.add(test);
  const locals = variablesIn(model, test).flatMap(({ variable }) =>
    functionDeclaring(variable) ? (initOf(variable) ?? []) : [],
  );
  return [test, ...[...locals, ...withCallees(model, test)].flatMap((part) => expanded(model, part, seen))];
}

function slotsIn(model: Model, part: Node): Slot[] {
  const members = model.nodes(T.MemberExpression, part).flatMap((member) => (callOf(member) ? member.object : member));
  const names = variablesIn(model, part).flatMap(({ node }) =>
    node.parent?.type === T.MemberExpression && node.parent.object === node ? [] : node,
  );
  const wholes = members.filter((member) => member.parent.type !== T.MemberExpression || callOf(member.parent));
  const globals = part.type === T.Identifier ? [part] : [];
  return [...wholes, ...names, ...globals].flatMap((node) => slotOf(model, node) ?? []);
}

const touches = (read: Slot, { slot }: Write): boolean =>
  isWithin(slot, read) || isWithin(read, slot) || (slot.kind === 'entry' && slot.parent === read.parent);

/** Whether a function of another file answers from lasting state that one of `calls` changes. */
function remembers(project: Project, callee: Node, calls: readonly Call[]): boolean {
  const called = calls.flatMap((call) => functionsBehind(project, call.callee));
  return functionsBehind(project, callee).some((fn) => {
    const model = project.modelOf(fn);
    const isLasting = ({ slot }: Write): boolean => {
      const { variable } = rootOf(slot);
      return !(variable && functionDeclaring(variable));
    };
    const writers = called
      .filter((each) => project.modelOf(each) === model)
      .flatMap((each) => withCallees(model, each));
    const writes = writers.flatMap((part) => writesInside(model, part)).filter(isLasting);
    return withCallees(model, fn).some((part) =>
      slotsIn(model, part).some((slot) => writes.some((write) => touches(slot, write))),
    );
  });
}

class Guards {
  readonly #model: Model;
  readonly #project: Project;
  readonly #owner: Owner;
  /** What runs on the way to the node and after it, apart from the listener. */
  readonly #code: readonly Node[];
  readonly #node: Node;

  constructor({ model, context }: Plan, owner: Owner, node: Node) {
    this.#model = model;
    this.#project = context.project;
    this.#owner = owner;
    this.#node = node;
    this.#code = owner.route.steps.flatMap((step) => withCallees(model, functionAround(step) ?? model.program));
  }

  /** Whether a test may come out differently for the next owner, or the next start, because this one has passed it. */
  isLatch(part: Node): boolean {
    const model = this.#model;
    return (
      slotsIn(model, part).some((slot) => this.#isFlag(slot)) ||
      variablesIn(model, part).some(({ variable }) => this.#isStateFlag(variable)) ||
      model.nodes(T.CallExpression, part).some((call) => this.#asksOutside(call))
    );
  }

  #isOwn(slot: Slot): boolean {
    const { variable, kind } = rootOf(slot);
    return variable
      ? isOwnVariable(this.#model, this.#owner.body, variable)
      : kind === 'instance' || kind === 'object' || (rootOf(slot).owner !== undefined && kind !== 'static');
  }

  #isFlag(slot: Slot): boolean {
    const { restart, ends } = this.#owner;
    const name = rootOf(slot).variable?.identifiers[0];
    const isOwn =
      this.#isOwn(slot) ||
      (this.#owner.kind === 'options' && this.#model.textOf(this.#owner.body).includes(`this.${slot.name}`));
    if (isOwn && (!restart || (name && contains(restart, name)))) return false;
    const writesIn = (parts: readonly Node[]): Write[] =>
      parts.flatMap((part) => writesInside(this.#model, part)).filter((write) => touches(slot, write));
    if (isOwn && writesIn(ends.flatMap((end) => withCallees(this.#model, end))).some(isClear)) return false;
    return writesIn(this.#code).some((write) => !contains(this.#node, write));
  }

  /** React state that the effect itself sets, so that its next run, after the cleanup, goes another way. */
  #isStateFlag(variable: Variable): boolean {
    const model = this.#model;
    const { restart: effect, kind, ends } = this.#owner;
    const pattern = declaratorOf(variable)?.id;
    const [, second] = pattern?.type === T.ArrayPattern ? pattern.elements : [];
    const setter = second && variableOf(model, second);
    if (kind !== 'effect' || !effect || !setter) return false;
    const isSet = mentionsOf(model, setter).some(
      (use) =>
        !contains(this.#node, use) &&
        this.#code.includes(functionAround(use) ?? use) &&
        !ends.some((end) => contains(end, use)),
    );
    const [, inputs] = callTaking(effect)?.arguments ?? [];
    if (!isSet || (inputs?.type === T.ArrayExpression && inputs.elements.length === 0)) return false;
    return !this.#servesWhatEnds(effect);
  }

  /** Whether the listener works on something of this run's that the cleanup already closes. */
  #servesWhatEnds(effect: Node): boolean {
    const model = this.#model;
    const closed = this.#owner.ends
      .flatMap((end) => ownNodes(model, T.CallExpression, end, end))
      .flatMap((call) => variableOf(model, asMethodCall(call)?.object ?? call) ?? []);
    return variablesIn(model, this.#node).some(
      ({ variable }) => closed.includes(variable) && variable.identifiers.some((name) => contains(effect, name)),
    );
  }

  /** `if (!registry.has(x)) registry.add(x)`, where the registry is not this file's. */
  #asksOutside(call: Call): boolean {
    const model = this.#model;
    const base = baseOf(call.callee);
    const variable = variableOf(model, base);
    if (
      functionOf(model, call.callee) ||
      base.type !== T.Identifier ||
      (variable && isOwnVariable(model, this.#owner.body, variable))
    )
      return false;
    const calls = this.#code
      .flatMap((part) => model.nodes(T.CallExpression, part))
      .filter((other) => !contains(this.#node, other));
    if (functionsBehind(this.#project, call.callee).length > 0)
      return remembers(this.#project, call.callee, [call, ...calls]);
    const asked = asMethodCall(call);
    if (!asked || /^(?:window|Array|Object|Math|Number)$/.test(model.textOf(asked.object))) return false;
    return calls
      .flatMap((other) => asMethodCall(other) ?? [])
      .filter(({ method }) => method !== asked.method && !/^(?:add|remove)EventListener$|^\$?(?:on|off)$/.test(method))
      .some(({ object }) => model.textOf(object) === model.textOf(asked.object));
  }
}

/** Refuses where a flag lets only the first owner, or its first start, get to a node: after that one's end, none would. */
export function requireNoLatch(plan: Plan, owner: Owner, node: Node): void {
  const { model } = plan;
  const guards = new Guards(plan, owner, node);
  const latch = owner.route.steps
    .flatMap((step) => testsBefore(model, step))
    .find((test) => expanded(model, test).some((part) => guards.isLatch(part)));
  if (latch)
    refuse(
      `the test in ${describe({ model, node: latch })} may let it happen only once, so that nothing would add it again`,
    );
}
