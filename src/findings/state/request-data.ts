import { callSitesOf, functionOf } from '../../model/calls.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { calleeThroughLookup, lookedUpSlot } from '../../model/looked-up.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { functionDeclaring, mentionsOf, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';
import { AMBIENT_GLOBALS, AMBIENT_SOURCES, CARRIER_PARTS, DEPLOYMENT_PARTS, INPUT, PERSONAL } from './frameworks.js';
import type { Handler } from './request-handlers.js';

/**
 * What a value has of a request, from least to most: what was asked for (`input`); whatever an unseen function makes
 * of the whole request (`derived`); who is asking (`personal`); the request or response itself (`request`).
 */
const KINDS = ['input', 'derived', 'personal', 'request'] as const;

export interface Datum {
  readonly kind: (typeof KINDS)[number];
  /** Missing for what comes from a call such as `cookies()`. */
  readonly handler?: Handler;
  /** The helper that was handed it. Its other callers do not get it back. */
  readonly handedTo?: FunctionNode;
}

const CONTAINERS = new Set<T>([
  T.ArrayExpression,
  T.BinaryExpression,
  T.ObjectExpression,
  T.SpreadElement,
  T.TaggedTemplateExpression,
  T.TemplateLiteral,
  T.UnaryExpression,
]);
const CHOICES = new Set<T>([T.AwaitExpression, T.ConditionalExpression, T.LogicalExpression]);
const NO_RESULT = /^(?:setTimeout|setInterval|setImmediate|next|resolve|push|listen)$/;
const AMBIENT_MODULES = [...new Set(Object.values(AMBIENT_SOURCES)), 'useRequest'];

/** What is left of a datum in its part `name`, or in the result of a function of that name. */
function partOf(datum: Datum, name: string | undefined, otherwise: Datum['kind']): Datum | undefined {
  if (datum.kind !== 'request') return datum;
  const words = wordsOf(name ?? '');
  if (DEPLOYMENT_PARTS.test(words)) return undefined;
  if (CARRIER_PARTS.test(words)) return datum;
  if (PERSONAL.test(words) || /^(?:get|request context)$/.test(words)) return { ...datum, kind: 'personal' };
  return { ...datum, kind: INPUT.test(words) ? 'input' : otherwise };
}

/** Follows request data forwards through one file. Each expression is visited once for each kind at most. */
export class RequestData {
  readonly #model: Model;
  readonly #handlers: ReadonlyMap<Node, Handler>;
  readonly #known = new Map<Node | Variable, Datum>();
  readonly #pending: [Node, Datum][] = [];

  constructor(model: Model, handlers: ReadonlyMap<Node, Handler>) {
    this.#model = model;
    this.#handlers = handlers;
    for (const handler of handlers.values()) this.#enter(handler);
    if (AMBIENT_MODULES.some((name) => model.text.includes(name))) this.#enterAmbient();
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) this.#follow(...next);
  }

  get isEmpty(): boolean {
    return this.#known.size === 0;
  }

  /** The request data in an expression's value. A function carries what it closes over. */
  in(expression: Node): Datum | undefined {
    const own = this.#known.get(wrapped(expression));
    const fn = own ? undefined : functionOf(this.#model, expression);
    if (!fn) return own;
    return variablesIn(this.#model, fn)
      .filter(({ variable }) => !contains(fn, variable.scope.block))
      .map(({ variable }) => this.#known.get(variable))
      .find((datum) => datum !== undefined);
  }

  /** Whether a function's variable is made once and then seen by every request that reaches `node`. */
  outlivesRequest(variable: Variable, node: Node): boolean {
    const maker = functionDeclaring(variable);
    if (!maker || this.#handlers.has(maker) || closest(maker, (at) => this.#handlers.has(at))) return false;
    const handler = closest(node, (at) => this.#handlers.has(at));
    const isHandedData = this.#model.scopes.getDeclaredVariables(maker).some((own) => this.#known.has(own));
    return handler !== undefined && contains(maker, handler) && !isHandedData;
  }

  #enter(handler: Handler): void {
    const { parameters, framework } = handler;
    for (const parameter of parameters) {
      const whole: Datum = { kind: 'request', handler };
      const [decorator] = decoratorsOf(parameter);
      const name = decorator ? decoratorName(decorator) : lastName(bindingOf(parameter));
      if (DEPLOYMENT_PARTS.test(wordsOf(name ?? ''))) continue;
      const datum = decorator ? partOf(whole, name, 'input') : whole;
      if (datum) this.#bind(parameter, framework.takesInput && !decorator ? { kind: 'input', handler } : datum);
    }
  }

  #enterAmbient(): void {
    for (const call of this.#model.nodes(T.CallExpression)) {
      if (!functionAround(call)) continue;
      const imported = importOf(this.#model, call.callee);
      const source = imported && Object.hasOwn(AMBIENT_SOURCES, imported.name) && AMBIENT_SOURCES[imported.name];
      const name = lastName(call.callee) ?? '';
      if ((source && imported.source.startsWith(source)) || AMBIENT_GLOBALS.test(name)) {
        const around = closest(call, (at) => this.#handlers.has(at));
        const kind = /(?:Event|Request)$/.test(name) ? 'request' : 'personal';
        this.#mark(call, { kind, handler: around && this.#handlers.get(around) });
      }
    }
  }

  #learn(subject: Node | Variable, datum: Datum): boolean {
    const known = this.#known.get(subject);
    if (known && KINDS.indexOf(known.kind) >= KINDS.indexOf(datum.kind)) return false;
    this.#known.set(subject, datum);
    return true;
  }

  #mark(expression: Node, datum: Datum | undefined): void {
    const node = wrapped(expression);
    if (datum && this.#learn(node, datum)) this.#pending.push([node, datum]);
  }

  #bind(target: Node | null | undefined, datum: Datum | undefined): void {
    if (!target || !datum) return;
    const pattern = unwrap(bindingOf(target));
    if (pattern.type === T.ObjectPattern) {
      for (const part of pattern.properties) {
        if (part.type === T.Property) this.#bind(part.value, partOf(datum, keyOf(part), 'input'));
        else this.#bind(part, datum);
      }
    } else if (pattern.type === T.ArrayPattern) {
      for (const element of pattern.elements) this.#bind(element, datum);
    } else if (pattern.type === T.RestElement) {
      this.#bind(pattern.argument, datum);
    } else {
      const variable = variableOf(this.#model, pattern);
      if (!variable || !functionDeclaring(variable) || this.outlivesRequest(variable, pattern)) return;
      if (!this.#learn(variable, datum)) return;
      for (const mention of mentionsOf(this.#model, variable)) this.#mark(mention, datum);
    }
  }

  #follow(node: Node, datum: Datum): void {
    const user = userOf(node);
    const part: Datum = datum.kind === 'request' ? { ...datum, kind: 'derived' } : datum;
    // A test that picks between two constants is copied into the result; one that picks how to get a value is not.
    if (user.type === T.ConditionalExpression && user.test === node && !isConstant(user.consequent)) return;
    if (CHOICES.has(user.type)) this.#mark(user, datum);
    else if (CONTAINERS.has(user.type)) this.#mark(user, part);
    else if (user.type === T.Property && user.value === node) this.#mark(user.parent, part);
    else if (user.type === T.MemberExpression) this.#mark(user, partOf(datum, keyOf(user), 'input'));
    else if (user.type === T.VariableDeclarator) this.#bind(user.id, datum);
    else if (user.type === T.AssignmentExpression && user.right === node) this.#assign(user, datum);
    else if (user.type === T.CallExpression || user.type === T.NewExpression) this.#pass(user, node, datum);
    else if (user.type === T.ReturnStatement || (isFunction(user) && user.body === node)) this.#return(node, datum);
    else if (user.type === T.ForOfStatement && user.right === node) {
      this.#bind(user.left.type === T.VariableDeclaration ? user.left.declarations[0].id : user.left, part);
    }
  }

  #assign(assignment: TSESTree.AssignmentExpression, datum: Datum): void {
    this.#mark(assignment, datum);
    const target = unwrap(assignment.left);
    if (target.type !== T.MemberExpression) {
      this.#bind(target, datum);
      return;
    }
    const base = baseOf(target);
    const [definition] = variableOf(this.#model, base)?.defs ?? [];
    const init = definition?.node.type === T.VariableDeclarator ? definition.node.init : undefined;
    if (init && unwrap(init).type === T.ObjectExpression && datum.kind !== 'request') this.#bind(base, datum);
  }

  #pass(call: TSESTree.CallExpression | TSESTree.NewExpression, node: Node, datum: Datum): void {
    const name = lastName(call.callee);
    const index = call.arguments.findIndex((argument) => argument === node);
    // In `new URL('/path', request.url)` the request only says where the server is.
    if (NO_RESULT.test(name ?? '') || (name === 'URL' && index === 1)) return;
    const helper = index >= 0 && call.type === T.CallExpression ? calleeThroughLookup(this.#model, call) : undefined;
    const [key] = call.arguments;
    // Hono's `c.get('db')` gives what the application put there.
    if (index < 0 && name === 'get' && key?.type === T.Literal && DEPLOYMENT_PARTS.test(String(key.value))) return;
    const isWhole = datum.kind === 'request';
    if (helper && !this.#isOnOwnObject(call)) {
      this.#bind(parametersOf(helper)[index], isWhole ? datum : { ...datum, handedTo: helper });
      if (isWhole) return;
    }
    const result = index < 0 ? datum : partOf(datum, name, 'derived');
    this.#mark(call, result);
    if (!result || (index < 0 && isWhole)) return;
    for (const callback of call.arguments.map(unwrap).filter(isFunction)) {
      if (this.#handlers.has(callback)) continue;
      for (const parameter of parametersOf(callback)) {
        if (!/^(?:e|err|error)$/.test(lastName(parameter) ?? '')) this.#bind(parameter, result);
      }
    }
  }

  /** A method of an object that this request made changes nobody else's, though its class may have a shared instance. */
  #isOnOwnObject(call: Node): boolean {
    const receiver = asMethodCall(call)?.object;
    const variable = receiver && !lookedUpSlot(this.#model, receiver) ? variableOf(this.#model, receiver) : undefined;
    return variable !== undefined && functionDeclaring(variable) !== undefined && !this.outlivesRequest(variable, call);
  }

  #return(node: Node, datum: Datum): void {
    const fn = functionAround(node);
    if (!fn || fn === datum.handedTo || (this.#handlers.has(fn) && datum.handler?.fn === fn && callTaking(fn))) return;
    for (const call of callSitesOf(this.#model, fn)) this.#mark(call, datum);
    const isInline = callTaking(fn) !== undefined || userOf(fn).type === T.Property;
    const isOwnData = this.#handlers.has(fn) || !datum.handler;
    if (isInline && functionAround(fn) && (!isOwnData || this.in(fn))) this.#mark(fn, datum);
  }
}
