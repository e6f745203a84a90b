import { membersNamed } from '../model/accesses.js';
import { wordsInMarkup } from '../model/markup-words.js';
import { groupBy, perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { exportNamesOf } from '../model/modules.js';
import { bindingOf, parametersOf } from '../model/parameters.js';
import {
  asMethodCall,
  callTaking,
  closest,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { usesOfVariable, type Variable, variableOf } from '../model/variables.js';
import { valuesOfPattern } from './bindings.js';
import { callsOf, constructorOf } from './callers.js';
import { importsOf } from './imports.js';
import { pathsUsing } from './member-users.js';
import { lineageOf, memberOf, optionsAround } from './members.js';
import { type Question, remembered } from './memo.js';
import { wholeOf } from './modules.js';
import { exportNameAt, variableHolding } from './offers.js';
import type { Project } from './project.js';
import { modelsAt } from './search.js';
import { isLost, nodesOf, type Value } from './value.js';
import { codeBehind, factAt, type Invocation, valuesOf } from './values.js';

/** How many files are opened for one member, and how many expressions one value is followed through. */
const [MOST_FILES, MOST_EXPRESSIONS] = [30, 400];

export interface Uses {
  /** Every expression that stands for the value. */
  readonly nodes: readonly Node[];
  /** Components whose markup may use it, with the name that it has there. */
  readonly inMarkup: readonly { readonly model: Model; readonly name: string }[];
  /** Whether a budget ran out, or an importer could not be followed. */
  readonly isPartial: boolean;
  /** The calls that are handed the value. */
  readonly entered: ReadonlySet<Node>;
}

const patternsByKey = perModel((model) =>
  groupBy(
    model.nodes(T.ObjectPattern).flatMap(({ properties }) => properties.filter((part) => part.type === T.Property)),
    keyOf,
  ),
);

const isStatic = (member: Node): boolean => 'static' in member && member.static;

/** A static member with the name of an instance's. An object whose trail is lost is then taken for an instance. */
const hasInstanceTwin = (member: Node): boolean =>
  isStatic(member) &&
  member.parent?.type === T.ClassBody &&
  member.parent.body.some((other) => !isStatic(other) && keyOf(other) === keyOf(member));

/** The reads of a member in all files, and the variables that it is destructured into. */
export function readsOfMember(
  project: Project,
  home: Node,
  key: string,
  isHolder: (object: Value) => boolean,
  isPrivate = false,
): { nodes: Node[]; isPartial: boolean } {
  const model = project.modelOf(home);
  const { paths, isRare } = isPrivate ? { paths: [], isRare: true } : pathsUsing(project, model, key);
  const models = new Set([model, ...modelsAt(project, paths.slice(0, MOST_FILES))]);
  const isOn = (objects: readonly Value[]): boolean =>
    objects
      .flatMap((object) => (object.kind === 'module' ? [object, ...wholeOf(project, object.model)] : object))
      .some(isHolder) ||
    (isRare && objects.every(isLost) && !hasInstanceTwin(home));
  const nodes = [...models].flatMap((other) => [
    ...membersNamed(other, key).filter(({ object }) => isOn(valuesOf(project, object))),
    ...(patternsByKey(other).get(key) ?? [])
      .filter(({ parent }) => isOn(valuesOfPattern(project, parent)))
      .flatMap(({ value }) => variableOf(other, bindingOf(value)) ?? [])
      .flatMap((variable) => [
        ...usesOfVariable(other, variable),
        ...exportNamesOf(other, variable).flatMap((name) => importsOf(project, other, name).nodes),
      ]),
  ]);
  return { nodes, isPartial: !isRare };
}

/** Follows a value forwards, from where it is made to wherever it is used. */
class Flow implements Uses {
  readonly nodes: Node[] = [];
  readonly inMarkup: { model: Model; name: string }[] = [];
  isPartial = false;
  readonly entered = new Set<Invocation>();
  readonly #project: Project;
  readonly #start: Node;
  readonly #reached = new Set<Node>();
  readonly #variables = new Set<Variable>();

  constructor(project: Project, start: Node) {
    this.#project = project;
    this.#start = start;
    this.#reached.add(start);
    for (const node of this.#reached) {
      if (this.nodes.push(node) > MOST_EXPRESSIONS) {
        this.isPartial = true;
        break;
      }
      this.#follow(project.modelOf(node), node);
    }
  }

  #reach(nodes: readonly Node[]): void {
    for (const node of nodes) this.#reached.add(node);
  }

  #follow(model: Model, node: Node): void {
    const [user, whole] = [userOf(node), wrapped(node)];
    const exported = exportNameAt(model, node);
    if (exported !== undefined) this.#intoExport(model, exported);
    const variable = variableHolding(model, node);
    if (variable) this.#intoVariable(model, variable);
    if (carries(user, whole)) this.#reach([user]);
    if (user.type === T.AssignmentExpression && user.right === whole && user.left.type === T.MemberExpression) {
      this.#intoMember(user.left, valuesOf(this.#project, user.left.object));
    } else if ('key' in user && 'value' in user && user.value === whole) {
      this.#intoMember(user, []);
    } else if (user.type === T.ReturnStatement || (isFunction(user) && user.body === whole)) {
      this.#intoCallers(node);
    } else if (methodCallOn(node)?.method === 'bind') {
      this.#reach([userOf(user)]);
    } else if (callTaking(node)) {
      this.#intoCallee(node);
    }
  }

  #intoExport(model: Model, name: string): void {
    const { nodes, inMarkup, isPartial } = importsOf(this.#project, model, name);
    this.#reach(nodes);
    this.inMarkup.push(...inMarkup);
    this.isPartial ||= isPartial;
  }

  #intoVariable(model: Model, variable: Variable): void {
    if (this.#variables.has(variable)) return;
    this.#variables.add(variable);
    this.#reach(usesOfVariable(model, variable));
    if (wordsInMarkup(model).has(variable.name)) this.inMarkup.push({ model, name: variable.name });
    for (const name of exportNamesOf(model, variable)) this.#intoExport(model, name);
  }

  /** An overriding method is also used through the class or interface above it. */
  #intoMember(member: Node, objects: readonly Value[]): void {
    const [project, key] = [this.#project, keyOf(member)];
    if (key === undefined || key === 'constructor' || member.parent?.type === T.ObjectPattern) return;
    const model = project.modelOf(member);
    if (wordsInMarkup(model).has(key)) this.inMarkup.push({ model, name: key });
    const owner = member.parent?.type === T.ClassBody ? member.parent.parent : undefined;
    const holders = [
      ...(owner ? lineageOf(project, owner) : []),
      ...(member.type === T.Property ? [member.parent, optionsAround(member.parent)] : []),
      ...nodesOf(objects, 'made'),
      ...nodesOf(objects, 'instance'),
    ];
    if (holders.length === 0 && !objects.some(({ kind }) => kind === 'module')) return;
    const isHolder = (object: Value): boolean =>
      ('node' in object && holders.includes(object.node) && !(object.kind === 'instance' && isStatic(member))) ||
      (object.kind !== 'outside' && nodesOf(memberOf(project, object, key), 'made').includes(this.#start));
    const isPrivate = key.startsWith('#') || ('accessibility' in member && member.accessibility === 'private');
    const { nodes, isPartial } = readsOfMember(project, member, key, isHolder, isPrivate || isOptionOfCall(member));
    this.#reach(nodes);
    this.isPartial ||= isPartial;
    if (member.type === T.Property) this.#intoOption(member.parent, key);
  }

  /** `route({ handler })` hands the value to a function of the project, in a file that does not import this one. */
  #intoOption(options: Node, key: string): void {
    const [project, call] = [this.#project, callTaking(options)];
    const index = call?.arguments.findIndex((one) => one === wrapped(options)) ?? -1;
    for (const parameter of call ? parametersAt(project, call, index) : []) {
      const [model, binding] = [project.modelOf(parameter), bindingOf(parameter)];
      const whole = variableOf(model, binding);
      const takers = whole ? usesOfVariable(model, whole).map(userOf) : [];
      this.#reach(takers.filter((taker) => taker.type === T.MemberExpression && keyOf(taker) === key));
      const patterns = [binding, ...takers.flatMap((taker) => (taker.type === T.VariableDeclarator ? taker.id : []))];
      for (const { value, parent } of patternsByKey(model).get(key) ?? []) {
        const part = patterns.includes(parent) ? variableOf(model, bindingOf(value)) : undefined;
        if (part) this.#intoVariable(model, part);
      }
    }
  }

  #intoCallers(result: Node): void {
    const fn = functionAround(result);
    if (!fn) return;
    const taker = callTaking(fn);
    if (taker && factAt(this.#project, taker, ({ gives }) => gives) === 'outcome') this.#reach([taker]);
    else if (!taker) this.#reach(callsOf(this.#project, fn).filter((call) => this.#comesBackAt(call, fn)));
  }

  /** What a function was handed comes back only to the call that handed it in. */
  #comesBackAt(call: Node, fn: Node): boolean {
    if (closest(this.#start, (at) => at === fn)) return true;
    const entering = [...this.entered].filter((one) => codeBehind(this.#project, one.callee).includes(fn));
    return entering.length === 0 || entering.some((one) => one === call);
  }

  #intoCallee(argument: Node): void {
    const [project, call] = [this.#project, callTaking(argument)];
    if (!call) return;
    this.entered.add(call);
    const index = call.arguments.findIndex((one) => one === wrapped(argument));
    const gives = factAt(project, call, (facts) => facts.gives);
    if ((gives === 'argument' && index === 0) || gives === 'store') this.#reach([call]);
    if (asMethodCall(call)?.method === 'bind') return;
    for (const parameter of parametersAt(project, call, index)) {
      const model = project.modelOf(parameter);
      const variable = variableOf(model, bindingOf(parameter));
      if (variable) this.#intoVariable(model, variable);
      if (parameter.type === T.TSParameterProperty && variable) {
        this.#reach(membersNamed(model, variable.name).filter(({ object }) => object.type === T.ThisExpression));
      }
    }
  }
}

/** The parameters of the project's functions and constructors that take an argument of a call. */
const parametersAt = (project: Project, call: Invocation, index: number): Node[] =>
  codeBehind(project, call.callee).flatMap((code) => {
    const fn = isClass(code) ? constructorOf(project, code) : code;
    return (isFunction(fn) ? parametersOf(fn)[index] : undefined) ?? [];
  });

/** Whether an expression hands on the value of its operand. */
function carries(user: Node, operand: Node): boolean {
  if (user.type === T.ConditionalExpression) return user.test !== operand;
  if (user.type === T.LogicalExpression) return user.operator !== '&&' || user.right === operand;
  if (user.type === T.AssignmentExpression) return user.right === operand;
  return user.type === T.AwaitExpression;
}

/** `{ click() {} }` in `buildMenu([{ click() {} }])`, inside a function: only its taker will look for that key. */
function isOptionOfCall(member: Node): boolean {
  let literal = member.parent;
  while (literal && userOf(literal).type === T.ArrayExpression) literal = userOf(literal);
  return (
    member.type === T.Property &&
    literal !== undefined &&
    callTaking(literal) !== undefined &&
    functionAround(literal) !== undefined
  );
}

/** Where the value that a node makes is used, through variables, exports, members, arguments and results. */
export const usesOf: Question<Node, Uses> = remembered(
  { nodes: [], inMarkup: [], isPartial: true, entered: new Set<Node>() },
  (project: Project, node: Node): Uses => new Flow(project, node),
);
