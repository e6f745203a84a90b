import { IMPERSONAL, REQUEST_PARTS } from '../../libraries/http.js';
import { factOf } from '../../libraries/lookup.js';
import { matches } from '../../libraries/patterns.js';
import type { RequestPart } from '../../libraries/server-facts.js';
import { returnedBy } from '../../model/calls.js';
import { scriptAround } from '../../model/model.js';
import { choicesOf } from '../../model/origins.js';
import { parametersOf } from '../../model/parameters.js';
import {
  asMethodCall,
  callTaking,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { functionDeclaring, variableOf, variablesIn } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import type { Project } from '../../project/project.js';
import { isAside } from '../../project/roles.js';
import { factAt, functionsBehind, type Invocation, usagesOf } from '../../project/values.js';
import { isRenderedOnServer, loadedFor } from './rendering.js';
import { type Intake, intakeOf } from './request-handlers.js';

/** Something of a request that has got into a value. */
export interface Datum extends Omit<Intake, 'part'> {
  /** `derived` is a member that middleware has added, or what a function out of sight makes of the whole request. */
  readonly part: RequestPart | 'derived';
  /** The parameter or call that it comes from. */
  readonly source: Node;
  /** The calls that hand it down, the outermost first. */
  readonly calls: readonly Invocation[];
  /** Whether it is only a member of the value, or only an argument of what makes it. */
  readonly isIndirect?: boolean;
  /** Whether the browser has it too, so that it is a request's only where the server runs the code. */
  readonly isUniversal?: boolean;
}

/** The members that are taken from a value on the way, the first first. `undefined` is one that is computed. */
type Keys = readonly (string | undefined)[];

const [MOST_STEPS, MOST_CALLERS, DEEPEST] = [300, 8, 4];
const PARTS = Object.keys(REQUEST_PARTS) as RequestPart[];

/** What is left of a datum in a member. */
function narrowed(start: Datum, keys: Keys): Datum[] {
  let { part } = start;
  for (const key of keys) {
    if (IMPERSONAL.test(key ?? '') || (part === 'asked' && key === 'origin')) return [];
    if (part === 'request') part = PARTS.find((kind) => matches(REQUEST_PARTS[kind], key ?? '')) ?? 'derived';
  }
  return part === 'nothing' || (start.isAssumed && part === 'derived') ? [] : [{ ...start, part }];
}

const indirect = (data: readonly Datum[]): Datum[] => data.map((datum) => ({ ...datum, isIndirect: true }));

/** Follows a value backwards, to the requests that it may have something of. */
class Trace {
  readonly #project: Project;
  /** The calls whose results are being followed, by their function. */
  readonly #entered = new Map<Node, Invocation>();
  readonly #open = new Set<Node>();
  #steps = 0;
  #depth = 0;

  constructor(project: Project) {
    this.#project = project;
  }

  of(expression: Node | null | undefined, keys: Keys = []): Datum[] {
    if (!expression || this.#open.has(expression) || ++this.#steps > MOST_STEPS) return [];
    this.#open.add(expression);
    const found = this.#evaluate(unwrap(expression), keys);
    this.#open.delete(expression);
    return found;
  }

  #all(nodes: readonly (Node | null)[], keys: Keys = []): Datum[] {
    return nodes.flatMap((node) => this.of(node, keys));
  }

  /** What is computed from a whole request is no longer that request. */
  #madeOf(nodes: readonly Node[]): Datum[] {
    return this.#all(nodes).flatMap((datum) => (datum.part === 'request' ? narrowed(datum, [undefined]) : datum));
  }

  #evaluate(node: Node, keys: Keys): Datum[] {
    // A test that picks between constants is copied into the result; one that picks how to get a value is not.
    if (node.type === T.ConditionalExpression && node.consequent.type === T.Literal) {
      return this.#all([node.test, node.alternate]);
    }
    const choices = choicesOf(node);
    if (choices) return this.#all(choices, keys);
    if (isFunction(node)) return indirect(this.#capturedBy(node));
    switch (node.type) {
      case T.Identifier:
        return this.#ofName(node, keys);
      case T.MemberExpression:
        return this.of(node.object, [keyOf(node), ...keys]);
      case T.AwaitExpression:
      case T.SpreadElement:
        return this.of(node.argument, keys);
      case T.ObjectExpression:
        return node.properties.flatMap((part) => {
          if (part.type === T.SpreadElement) return this.of(part, keys);
          if (keys.length === 0) return indirect(this.of(part.value));
          return keys[0] === undefined || keyOf(part) === keys[0] ? this.of(part.value, keys.slice(1)) : [];
        });
      case T.ArrayExpression:
        return this.#all(node.elements);
      case T.TemplateLiteral:
        return this.#madeOf(node.expressions);
      case T.BinaryExpression:
        return this.#madeOf([node.left, node.right]);
      case T.CallExpression:
      case T.NewExpression:
        return this.#ofCall(node, keys);
      default:
        return [];
    }
  }

  #capturedBy(fn: FunctionNode): Datum[] {
    const outer = variablesIn(this.#project.modelOf(fn), fn.body).filter(
      ({ variable }) => !contains(fn, variable.scope.block),
    );
    return outer.flatMap(({ node }) => {
      let whole = node;
      while (whole.parent?.type === T.MemberExpression && whole.parent.object === whole) whole = whole.parent;
      return this.of(whole);
    });
  }

  #ofName(name: Node, keys: Keys): Datum[] {
    const model = this.#project.modelOf(name);
    const variable = variableOf(model, name);
    const [declared] = variable?.identifiers ?? [];
    if (!variable || !declared || !(functionDeclaring(variable) ?? scriptAround(model, declared)?.perComponent))
      return [];
    const written = variable.references.filter((reference) => reference.isWrite()).map(({ identifier }) => identifier);
    return [...new Set<Node>([declared, ...written])].flatMap((target) => this.#ofBinding(target, keys));
  }

  /** What a name, or a part of a pattern, is given. */
  #ofBinding(target: Node, keys: Keys): Datum[] {
    const { parent } = target;
    switch (parent?.type) {
      case T.VariableDeclarator: {
        const holder = parent.parent.parent;
        if (holder.type === T.ForOfStatement) return this.of(holder.right, [undefined, ...keys]);
        const isProp =
          holder.type === T.ExportNamedDeclaration ||
          lastName(parent.init?.type === T.CallExpression ? parent.init.callee : parent) === '$props';
        return isProp
          ? this.#ofPageData(target, holder.type === T.ExportNamedDeclaration ? keys : keys.slice(1))
          : this.of(parent.init, keys);
      }
      case T.AssignmentExpression:
        return this.of(parent.right, keys);
      case T.Property:
        return this.#ofBinding(parent.parent, [keyOf(parent), ...keys]);
      case T.ArrayPattern:
      case T.AssignmentPattern:
      case T.RestElement:
        return this.#ofBinding(parent, keys);
      default:
        return isFunction(parent) ? this.#ofParameter(parent, target, keys) : [];
    }
  }

  /** The props of a page that the server renders are what it has loaded for one visitor. */
  #ofPageData(source: Node, keys: Keys): Datum[] {
    const page = this.#project.modelOf(source);
    if (!isRenderedOnServer(this.#project, page)) return [];
    const loaded = loadedFor(this.#project, page);
    const isPersonal = !loaded || this.#all(loaded, keys).some(({ part }) => part === 'visitor' || part === 'derived');
    return isPersonal ? [{ part: 'visitor', source, calls: [] }] : [];
  }

  #ofParameter(fn: FunctionNode, source: Node, keys: Keys): Datum[] {
    const [project, index] = [this.#project, parametersOf(fn).indexOf(source)];
    const entering = this.#entered.get(fn);
    if (index < 0 || entering) return this.of(entering?.arguments[index], keys);
    const intake = intakeOf(project, fn, index);
    // Code that the browser runs too keeps the address in a store as a matter of course, and it is no secret.
    const isUniversal = isRenderedOnServer(project, project.modelOf(fn));
    if (intake)
      return narrowed({ ...intake, source, calls: [] }, keys).filter(({ part }) => !isUniversal || part !== 'asked');
    const taker = callTaking(fn);
    if (taker) {
      // A callback is given what its call has found out, after an error in the first of two places.
      const method = asMethodCall(taker)?.method;
      // An emitter's events are its own, unless it is the request.
      if (method === 'on' || method === 'once')
        return this.#ofInputs(taker, [], []).filter(({ part }) => part === 'sent');
      const isError = method === 'catch' || (index === 0 && fn.params.length === 2);
      return isError
        ? []
        : this.#ofInputs(
            taker,
            [],
            taker.arguments.filter((one) => !isFunction(one)),
          );
    }
    if (this.#depth >= DEEPEST) return [];
    this.#depth++;
    const found = callsOf(project, fn)
      .filter((call) => !isAside(project, project.modelOf(call)))
      .slice(0, MOST_CALLERS)
      .flatMap((call) =>
        this.of(call.arguments[index], keys).map((datum) => ({ ...datum, calls: [...datum.calls, call] })),
      );
    this.#depth--;
    return found;
  }

  #ofCall(call: Invocation, keys: Keys): Datum[] {
    const project = this.#project;
    const code = call.type === T.CallExpression ? functionsBehind(project, call.callee) : [];
    if (code.length > 0) return code.flatMap((fn) => this.#ofResult(fn, call, keys));
    const part = factAt(project, call, ({ requestData }) => requestData);
    if (part) return narrowed({ part, source: call, calls: [] }, [...constantsIn(call), ...keys]);
    const isUniversal = usagesOf(project, call).some((usage) =>
      factOf(usage, ({ universalData }) => ({ universalData })),
    );
    if (isUniversal) return narrowed({ part: 'visitor', source: call, calls: [], isUniversal }, constantsIn(call));
    // A timer's handle has nothing of its callback, and in `new URL(path, request.url)` the request only says where the server is.
    if (['timer', 'later'].includes(factAt(project, call, ({ runs }) => runs) ?? '')) return [];
    const isUrl = lastName(call.callee) === 'URL';
    return this.#ofInputs(call, keys, isUrl ? call.arguments.slice(0, 1) : call.arguments).filter(
      ({ part: kind }) => !isUrl || narrowed({ part: kind, source: call, calls: [] }, keys).length > 0,
    );
  }

  #ofResult(fn: FunctionNode, call: Invocation, keys: Keys): Datum[] {
    if (this.#entered.has(fn) || this.#entered.size >= DEEPEST) return [];
    this.#entered.set(fn, call);
    const found = this.#all(returnedBy(this.#project.modelOf(fn), fn), keys);
    this.#entered.delete(fn);
    return found;
  }

  /** A call that cannot be followed gives something of its receiver and of its arguments. */
  #ofInputs(call: Invocation, keys: Keys, given: readonly Node[]): Datum[] {
    const method = asMethodCall(call);
    const ofReceiver = method ? this.of(method.object, [method.method, ...constantsIn(call), ...keys]) : [];
    return [...ofReceiver, ...indirect(this.#madeOf(given))];
  }
}

/** `host` in `headers.get('host')`. */
const constantsIn = (call: Invocation): string[] =>
  call.arguments.flatMap((one) =>
    one.type === T.Literal && IMPERSONAL.test(String(one.value)) ? String(one.value) : [],
  );

export const requestDataIn = (project: Project, value: Node): Datum[] => new Trace(project).of(value);

export const handlerOf = ({ source }: Datum): FunctionNode | undefined => functionAround(source);
