import { returnedBy } from '../../../model/calls.js';
import type { Model } from '../../../model/model.js';
import { isUnconditional } from '../../../model/order.js';
import { choicesOf } from '../../../model/origins.js';
import { thisBinderOf } from '../../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  unwrap,
} from '../../../model/syntax.js';
import { isEmptyValue } from '../../../model/values.js';
import { functionDeclaring, valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { codeBehind, type Invocation } from '../../../project/values.js';
import type { Run } from './run.js';

const MADE: readonly unknown[] = [T.NewExpression, T.ObjectExpression, T.ArrayExpression];
const LOOKUP = /^(?:get|getInstance|getElement.*|querySelector.*|find|at|require|inject|use[A-Z].*|\$|jQuery)$/;
const ON_RECEIVER = /^(?:then|catch|finally|on|once|use|pipe|asObservable)$/;
const DEEPEST = 12;

const isPlain = (node: Node): boolean => isEmptyValue(node) || unwrap(node).type === T.Literal;

/** What a pattern, a loop or a callback may take out of a list or object that is written out. */
function partsOf(model: Model, source: Node): Node[] {
  const whole = valueOf(model, asMethodCall(source)?.object ?? source);
  if (whole.type === T.ArrayExpression) return whole.elements.flatMap((item) => item ?? []);
  if (whole.type !== T.ObjectExpression) return [];
  return whole.properties.map((part) => (part.type === T.Property ? part.value : part));
}

/** Tells what each attempt at a set-up makes for itself from what it may share with the attempt before. */
export class Anew {
  readonly #project: Project;
  readonly #run: Run;
  readonly #code: readonly Node[];

  constructor(project: Project, run: Run, code: readonly Node[]) {
    this.#project = project;
    this.#run = run;
    this.#code = code;
  }

  /** The calls of a function that are part of the attempt. */
  callsOf(fn: FunctionNode): Invocation[] {
    const owner = keyOf(fn.parent) === 'constructor' ? closest(fn, isClass) : undefined;
    return [...callsOf(this.#project, fn), ...(owner ? callsOf(this.#project, owner) : [])].filter((call) =>
      this.#run.includes(call),
    );
  }

  /** Whether each attempt has another value here. */
  has(node: Node, depth = 0): boolean {
    const [model, value] = [this.#project.modelOf(node), unwrap(node)];
    const has = (inner: Node): boolean => this.has(inner, depth + 1);
    if (depth > DEEPEST) return false;
    if (MADE.includes(value.type) || isFunction(value)) return true;
    const choices = choicesOf(value);
    if (choices) return choices.every(has);
    if (value.type === T.AwaitExpression) return has(value.argument);
    if (value.type === T.CallExpression) return this.#isResult(value, has);
    if (value.type === T.ThisExpression) return this.#isReceiver(value, has);
    if (value.type === T.MemberExpression)
      return this.#isSetAfresh(model, value, has) || (has(value.object) && this.#storedUnder(keyOf(value)).every(has));
    const variable = variableOf(model, value);
    const [owner, name] = [variable && functionDeclaring(variable), variable?.identifiers[0]];
    if (!variable || !owner || !name || !(this.#run.reached.has(owner) || this.#run.includes(name)))
      return this.#isSetAfresh(model, value, has);
    const index = owner.params.findIndex((parameter) => contains(parameter, name));
    const taker = callTaking(owner);
    const passed = index < 0 ? [] : taker ? [taker] : this.callsOf(owner).map((call) => call.arguments[index]);
    if (index >= 0 && passed.length === 0) return false;
    const given = [...passed, ...variable.references.map(({ writeExpr }) => writeExpr)];
    const isWhole =
      name.parent.type === T.VariableDeclarator ? name.parent.init !== null : name.parent === owner && !taker;
    return given
      .flatMap((source) => (source ? [source, ...(isWhole ? [] : partsOf(this.#project.modelOf(source), source))] : []))
      .every((source) => isPlain(source) || has(source));
  }

  /** What the attempt puts under a key, on any object. A new object may hold an old one. */
  #storedUnder(key: string | undefined): Node[] {
    return [...this.#run.reached.keys()].flatMap((part) => {
      const model = this.#project.modelOf(part);
      const field = part.parent?.type === T.PropertyDefinition && keyOf(part.parent) === key ? [part] : [];
      const properties = model
        .nodes(T.Property, part)
        .filter((property) => keyOf(property) === key && property.parent.type === T.ObjectExpression);
      const writes = model
        .nodes(T.AssignmentExpression, part)
        .filter(({ left }) => key !== undefined && keyOf(left) === key);
      const parameters = model
        .nodes(T.TSParameterProperty, part)
        .map(({ parameter }) => (parameter.type === T.AssignmentPattern ? parameter.left : parameter))
        .filter((name) => name.name === key);
      const values = [
        ...field,
        ...parameters,
        ...properties.map(({ value }) => value),
        ...writes.map(({ right }) => right),
      ];
      return values.filter((value) => !isPlain(value));
    });
  }

  #isResult(call: Invocation, has: (node: Node) => boolean): boolean {
    const code = codeBehind(this.#project, call.callee).filter(isFunction);
    if (code.length > 0) return code.every((fn) => returnedBy(this.#project.modelOf(fn), fn).every(has));
    const link = asMethodCall(call);
    if (link && (ON_RECEIVER.test(link.method) || LOOKUP.test(link.method))) return has(link.object);
    return !LOOKUP.test(this.#project.modelOf(call).textOf(call.callee));
  }

  #isReceiver(self: Node, has: (node: Node) => boolean): boolean {
    const binder = thisBinderOf(self);
    if (!binder || this.#code.some((part) => this.#isInside(binder, part))) return false;
    if (!isFunction(binder) || keyOf(binder.parent) === 'constructor') return true;
    const calls = this.callsOf(binder).filter((call) => !this.#isInside(binder, call));
    return (
      calls.length > 0 &&
      calls.every((call) => call.type === T.NewExpression || has(asMethodCall(call)?.object ?? self))
    );
  }

  #isInside(outer: Node, inner: Node): boolean {
    return closest(inner, (at) => at === outer) !== undefined;
  }

  /** Whether every attempt gives a lasting place a value of its own. */
  #isSetAfresh(model: Model, place: Node, has: (node: Node) => boolean): boolean {
    const text = model.textOf(place);
    return model.nodes(T.AssignmentExpression).some((write) => {
      if (![text, `${text}.length`].includes(model.textOf(write.left)) || !this.#run.includes(write)) return false;
      // A value that is made from the last one carries that on.
      if (model.textOf(write.right).includes(`...${text}`) || model.textOf(write.right).startsWith(`${text}.`))
        return false;
      const part = this.#code.find((one) => one === write || this.#isInside(one, write));
      const isCertain = write.operator === '=' && isUnconditional(write, part ?? functionAround(write) ?? write);
      return (isCertain || part === write) && (unwrap(write.right).type === T.Literal || has(write.right));
    });
  }
}
