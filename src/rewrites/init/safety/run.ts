import { allWrites, writesOf } from '../../../model/accesses.js';
import { type Model, walk } from '../../../model/model.js';
import { isWaitedFor } from '../../../model/once.js';
import { slotOf } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import {
  callTaking,
  type ClassNode,
  closest,
  contains,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isExecutor } from '../../../model/values.js';
import { functionDeclaring, isParameter, valueOf, variableOf } from '../../../model/variables.js';
import { subclassesOf } from '../../../project/callers.js';
import { lineageOf } from '../../../project/members.js';
import type { Project } from '../../../project/project.js';
import { pathsMentioning } from '../../../project/search.js';
import { isLost, nodesOf } from '../../../project/value.js';
import { codeBehind, factAt, type Invocation, valuesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { isRemark } from '../statements.js';

const MOST_FUNCTIONS = 600;
/** So many files may have a member of some name before only those that load the getter's file are looked at. */
const FEW_FILES = 8;
const BUILT_INS = [Object, Function, Array, String, Number, Promise, RegExp, Date, Map, Set, Buffer];
/** Spelt out, because touching `Response` makes Node load its HTTP client, which fails under `ulimit -v`. */
const OF_RESPONSE = ['json', 'text', 'arrayBuffer', 'blob', 'bytes', 'formData', 'clone'];
const LEFT_BEHIND: readonly unknown[] = ['request', 'event', 'timer', 'gesture', 'later', 'exit'];

export const isBuiltInMethod = (name: string | undefined): boolean =>
  name !== undefined && (OF_RESPONSE.includes(name) || BUILT_INS.some(({ prototype }) => name in prototype));

/** How a piece of code was reached. */
interface Way {
  /** Whether the start of the run waits for it. */
  readonly isWaited: boolean;
  /** Whether only a member's name led to it. */
  readonly isGuess: boolean;
  /** Whether it is in a callback that a library was given, by a call that nothing waits for or takes a result of. */
  readonly isAside: boolean;
}

export interface Reach {
  /** Whether calls that only say something are followed into other files. */
  readonly followsRemarks?: boolean;
  /** Whether a call whose trail is lost leads to the members of its name. */
  readonly guesses?: boolean;
}

const isAside = (call: Node, key: string | undefined): boolean =>
  key !== undefined &&
  !isBuiltInMethod(key) &&
  userOf(call).type === T.ExpressionStatement &&
  !closest(call, isExecutor);

const membersCalled = (owner: Node, key: string | undefined): Node[] =>
  isClass(owner) && key !== undefined ? owner.body.body.filter((member) => keyOf(member) === key) : [];

const valueOfMember = (member: Node): Node[] => ('value' in member && member.value ? [member.value as Node] : []);

/**
 * All that may run, in any file, before some code has run to its end. It errs on the side of more: every function that
 * is handed on counts as called, and a call whose trail is lost may be of any member of that name.
 */
export class Run {
  /** Functions, field initialisers and the statements of modules that are loaded, with the code that it began with. */
  readonly reached: Map<Node, Way> = new Map();
  /** The calls that may run code which is out of sight. */
  readonly blind: Map<Invocation, Way> = new Map();
  readonly #project: Project;
  readonly #followsRemarks: boolean;
  readonly #guesses: boolean;

  constructor(project: Project, code: readonly Node[], { followsRemarks = false, guesses = true }: Reach = {}) {
    this.#guesses = guesses;
    this.#project = project;
    this.#followsRemarks = followsRemarks;
    this.#add(code, { isWaited: true, isGuess: false, isAside: false });
    for (const [node, way] of this.reached) {
      if (this.reached.size > MOST_FUNCTIONS) refuse('its set-up runs more code than can be followed');
      walk(project.modelOf(node), node, (inner) => this.#visit(inner, node, way));
    }
  }

  /** Whether a node is part of what runs. */
  includes(node: Node): boolean {
    const fn = functionAround(node);
    if (fn && this.reached.has(fn)) return true;
    return this.reached.has(node) || closest(node, (at) => at === fn || this.reached.has(at)) !== fn;
  }

  #add(nodes: readonly Node[], way: Way): void {
    for (const node of way.isGuess && !this.#guesses ? [] : nodes) {
      const known = this.reached.get(node);
      const best = {
        isWaited: way.isWaited || known?.isWaited === true,
        isGuess: way.isGuess && known?.isGuess !== false,
        isAside: way.isAside && known?.isAside !== false,
      };
      if (best.isWaited === known?.isWaited && best.isGuess === known.isGuess && best.isAside === known.isAside)
        continue;
      // Deleting moves it to the end of the map, to be visited again.
      this.reached.delete(node);
      this.reached.set(node, best);
    }
  }

  #enter(code: readonly Node[], way: Way): void {
    this.#add(
      code.flatMap((node) => (isClass(node) ? this.#constructionOf(node) : node)),
      way,
    );
  }

  #constructionOf(owner: ClassNode): Node[] {
    return lineageOf(this.#project, owner)
      .filter(isClass)
      .flatMap(({ body }) => body.body)
      .filter((member) =>
        member.type === T.PropertyDefinition
          ? !member.static && !isFunction(member.value)
          : keyOf(member) === 'constructor',
      )
      .flatMap(valueOfMember);
  }

  #visit(node: Node, start: Node, way: Way): boolean {
    if (node !== start && (isFunction(node) || isClass(node))) {
      // Any callback under an executor may be the one that settles its promise.
      if (isFunction(node) && closest(node, isExecutor)) this.#add([node], way);
      return false;
    }
    if (!this.#followsRemarks && this.#isRemarkElsewhere(node)) return false;
    if (node.type === T.CallExpression || node.type === T.NewExpression) {
      this.#call(node, { ...way, isWaited: way.isWaited && isWaitedFor(node) });
    } else if (node.type === T.TaggedTemplateExpression) {
      this.#enter(codeBehind(this.#project, node.tag), way);
    } else if (node.type === T.ImportExpression) {
      const loaded = valuesOf(this.#project, node).flatMap((value) =>
        value.kind === 'module' ? value.model.statements : [],
      );
      this.#add(
        loaded.filter((statement) => !isFunction(statement) && !isClass(statement)),
        { ...way, isGuess: true },
      );
    } else if (node.type === T.MemberExpression) {
      this.#add(this.#accessorsAt(node), way);
    }
    return true;
  }

  #isRemarkElsewhere(statement: Node): boolean {
    const model = this.#project.modelOf(statement);
    if (statement.type !== T.ExpressionStatement || !isRemark(model, statement)) return false;
    const call = unwrap(statement.expression);
    return (
      'callee' in call && codeBehind(this.#project, call.callee).every((code) => this.#project.modelOf(code) !== model)
    );
  }

  /** What a file puts into a table, where an expression is an entry of it and each is a `new` object. */
  #entriesAt(object: Node): Node[] {
    const model = this.#project.modelOf(object);
    const slot = slotOf(model, object);
    const stores = slot?.kind === 'entry' ? writesOf(model, slot).filter((write) => !empties(model, write)) : [];
    const values = stores.flatMap(({ value }) => (value ? valueOf(model, value) : []));
    return values.length === stores.length && values.every(({ type }) => type === T.NewExpression) ? values : [];
  }

  /** The classes that an object may be of, with those above and below them. */
  #familyOf(object: Node): Node[] {
    const values = [object, ...this.#entriesAt(object)].flatMap((node) => valuesOf(this.#project, node));
    const owners = [...nodesOf(values, 'instance'), ...nodesOf(values, 'made').filter(isClass)];
    const below = (owner: Node): readonly Node[] =>
      object.type === T.Super || !isClass(owner) ? [] : subclassesOf(this.#project, owner);
    return owners.flatMap((owner) => [...lineageOf(this.#project, owner), ...below(owner)]);
  }

  #accessorsAt(member: Node & { object: Node }): Node[] {
    if (userOf(member).type === T.CallExpression && !callTaking(member)) return [];
    const values = valuesOf(this.#project, member.object);
    const classes = [...nodesOf(values, 'instance'), ...nodesOf(values, 'made')].flatMap((owner) =>
      lineageOf(this.#project, owner),
    );
    const literals = nodesOf(values, 'made').flatMap((made) =>
      made.type === T.ObjectExpression ? made.properties : [],
    );
    return [...classes.flatMap((owner) => membersCalled(owner, keyOf(member))), ...literals]
      .filter((part) => keyOf(part) === keyOf(member) && 'kind' in part && /^[gs]et$/.test(part.kind))
      .flatMap(valueOfMember);
  }

  #call(call: Invocation, way: Way): void {
    const project = this.#project;
    let callee = unwrap(call.callee);
    if (callee.type === T.MemberExpression && /^(?:call|apply)$/.test(keyOf(callee) ?? ''))
      callee = unwrap(callee.object);
    const key = callee.type === T.MemberExpression ? keyOf(callee) : undefined;
    const declared =
      callee.type === T.MemberExpression
        ? this.#familyOf(callee.object).flatMap((owner) => membersCalled(owner, key))
        : [];
    const overrides = declared.flatMap(valueOfMember).flatMap((value) => codeBehind(project, value));
    const code = [...codeBehind(project, callee), ...overrides];
    const isLeftBehind = code.length === 0 && LEFT_BEHIND.includes(factAt(project, call, ({ runs }) => runs));
    if (!isLeftBehind || closest(call, isExecutor))
      this.#add(
        call.arguments.flatMap((argument) => this.#functionsIn(argument, 0)),
        { ...way, isAside: way.isAside || (code.length === 0 && isAside(call, key)) },
      );
    if (this.#isHandedInByRun(callee)) return;
    this.#enter(code, way);

    const values = valuesOf(project, callee);
    const isOpen = declared.some(
      (member) =>
        member.type === T.TSAbstractMethodDefinition || /\{\s*\}$/.test(project.modelOf(member).textOf(member)),
    );
    const isOfEntry =
      callee.type === T.MemberExpression && code.length > 0 && this.#entriesAt(callee.object).length > 0;
    const isUnknown =
      !isOfEntry && (values.some(isLost) || (code.length === 0 && values.every(({ kind }) => kind !== 'outside')));
    if (!isOpen && (!isUnknown || isLeftBehind || (isBuiltInMethod(key) && userOf(call).type !== T.AwaitExpression)))
      return;
    if (this.#guesses && key !== undefined && isUnknown && !isBuiltInMethod(key))
      this.#enter(this.#membersNamed(key), { ...way, isGuess: true });
    if (!/^(?:then|catch|finally|json|text|arrayBuffer|blob)$/.test(key ?? ''))
      this.blind.set(call, { ...way, isWaited: way.isWaited && !this.#isComputedWith(call) });
  }

  /** Whether a result goes where no promise is waited for: into an operator, or to functions that cannot wait. */
  #isComputedWith(result: Node): boolean {
    const [user, taker] = [userOf(result), callTaking(result)];
    if (!taker) return [T.BinaryExpression, T.TemplateLiteral, T.UnaryExpression, T.IfStatement].includes(user.type);
    const takers = codeBehind(this.#project, taker.callee);
    const cannotWait = (fn: Node): boolean =>
      isFunction(fn) && !fn.async && !/\bthen\b|\bPromise\b/.test(this.#project.modelOf(fn).textOf(fn));
    return (
      takers.length > 0 &&
      takers.every(cannotWait) &&
      userOf(taker).type !== T.AwaitExpression &&
      userOf(taker).type !== T.ReturnStatement
    );
  }

  /** A parameter of a function that the run has entered is one of the arguments that it has followed already. */
  #isHandedInByRun(callee: Node): boolean {
    const variable = variableOf(this.#project.modelOf(callee), callee);
    const fn = variable && isParameter(variable) ? functionDeclaring(variable) : undefined;
    return fn !== undefined && this.reached.has(fn) && (!callTaking(fn) || isExecutor(fn));
  }

  /** The functions that an argument is, or has in it. */
  #functionsIn(argument: Node, depth: number): Node[] {
    const bare = unwrap(argument.type === T.SpreadElement ? argument.argument : argument);
    if (bare.type === T.Literal || bare.type === T.TemplateLiteral || depth > 3) return [];
    return nodesOf(valuesOf(this.#project, bare), 'made').flatMap((made) => {
      if (isFunction(made)) return [made];
      if (made.type === T.ArrayExpression)
        return made.elements.flatMap((item) => (item ? this.#functionsIn(item, depth + 1) : []));
      if (made.type !== T.ObjectExpression || this.#isGetters(made)) return [];
      return made.properties.flatMap((part) =>
        this.#functionsIn(part.type === T.Property ? part.value : part, depth + 1),
      );
    });
  }

  /** Whether a literal is the object that the run's own code is a method of. */
  #isGetters(literal: Node): boolean {
    return [...this.reached.keys()]
      .slice(0, 1)
      .some((start) => this.#project.modelOf(start) === this.#project.modelOf(literal) && contains(literal, start));
  }

  #membersNamed(key: string): Node[] {
    const { codebase, own } = this.#project;
    const defines = new RegExp(
      String.raw`(?:^|[\s,{.])${key.replaceAll('$', '\\$')}\s*(?:[:,}]|=[^=]|(?:<.*>)?\((?:$|.*\)[^;]*\{))`,
      'm',
    );
    const paths = pathsMentioning(this.#project, key).filter(
      (path) => path === own.path || defines.test(codebase?.files.textOf(path) ?? ''),
    );
    const near =
      paths.length <= FEW_FILES
        ? paths
        : paths.filter((path) => path === own.path || codebase?.graph.reaches([path], own.path));
    const valuesIn = (model: Model): Node[] => [
      ...[T.MethodDefinition, T.PropertyDefinition, T.Property]
        .flatMap((type) => model.nodes(type))
        .filter((member) => keyOf(member) === key && member.parent?.type !== T.ObjectPattern)
        .flatMap(valueOfMember),
      ...allWrites(model).flatMap(({ slot, value }) =>
        slot.kind === 'property' && slot.name === key && value ? value : [],
      ),
    ];
    return near
      .flatMap((path) =>
        valuesIn(this.#project.modelAt(path) ?? refuse('its set-up runs more code than can be followed')),
      )
      .flatMap((value) => codeBehind(this.#project, value));
  }
}
