import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import {
  callTaking,
  isFunction,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  type TSESTree,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isReassigned, mentionsOf, variableOf } from '../../model/variables.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Load } from '../loads.js';
import { exportNameAt } from '../offers.js';
import type { Use } from './readers.js';

/** The keys that lead from a value to the export that is sought. When there are none, the value is that export. */
export type Trail = readonly string[];

const LOADS_DEFAULT_ONLY = new Set(['lazy', 'dynamic', 'loadable', 'defineAsyncComponent', 'component']);

const nameOf = (node: TSESTree.Identifier | TSESTree.StringLiteral): string =>
  node.type === T.Identifier ? node.name : node.value;

/** Follows one export through one file that loads its module. */
export class Importer {
  readonly uses: Use[] = [];
  /** The variables by which markup may read the export. */
  readonly inMarkup: string[] = [];
  /** How this file offers the export in its turn. */
  readonly passedOn: Trail[] = [];
  /** What the file does that cannot be followed. */
  readonly doubts: string[] = [];
  readonly #model: Model;
  readonly #isCommonJs: boolean;
  readonly #seen = new Set<unknown>();

  /** `isCommonJs` is about the loaded module, whose default export is then the module itself. */
  constructor(model: Model, isCommonJs: boolean) {
    this.#model = model;
    this.#isCommonJs = isCommonJs;
  }

  followLoad({ kind, node }: Load, trail: Trail): this {
    if (kind === 'clause') this.followClause(node, trail);
    else if (kind === 'value') this.followValue(node, trail);
    else if (kind === 'promise') this.followPromise(node, trail);
    else this.doubts.push('loads its module in a way that cannot be followed');
    return this;
  }

  followClause(clause: Node, trail: Trail): void {
    if (clause.type === T.TSImportEqualsDeclaration) this.#bind(clause.id, trail);
    if (clause.type === T.TSImportType) this.#followType(clause, trail);
    if (clause.type === T.ExportAllDeclaration) {
      if (clause.exported) this.passedOn.push([nameOf(clause.exported), ...trail]);
      else if (trail[0] !== 'default' && !this.#exportsItself(trail[0])) this.passedOn.push(trail);
    }
    for (const specifier of 'specifiers' in clause ? clause.specifiers : []) {
      if (specifier.type === T.ImportNamespaceSpecifier) {
        this.#bind(specifier.local, trail.length === 0 ? ['default'] : trail);
        continue;
      }
      const taken = specifier.type === T.ImportSpecifier ? specifier.imported : specifier.local;
      const rest = this.#after(specifier.type === T.ImportDefaultSpecifier ? 'default' : nameOf(taken), trail);
      if (rest && specifier.type === T.ExportSpecifier) this.passedOn.push([nameOf(specifier.exported), ...rest]);
      else if (rest) this.#bind(specifier.local, rest);
      else if (trail.length === 0) this.doubts.push('imports a part of the module by name');
    }
  }

  followPromise(promise: Node, trail: Trail): void {
    const [user, chained] = [userOf(promise), methodCallOn(promise)];
    const [callback] = chained?.method === 'then' ? chained.call.arguments : [];
    const inModule = trail.length === 0 ? ['default'] : trail;
    if (user.type === T.AwaitExpression) this.#follow(user, inModule);
    else if (isFunction(callback)) this.#bind(callback.params[0], inModule);
    else if (chained?.method === 'catch' || chained?.method === 'finally') this.followPromise(chained.call, trail);
    else if (user.type === T.ArrayExpression) this.#bind(awaitedTogether(user, wrapped(promise)) ?? user, inModule);
    else if (!isDiscarded(promise) && !(loadsDefaultOnly(user) && inModule[0] !== 'default')) this.#escapes();
  }

  followValue(value: Node, trail: Trail): void {
    const user = userOf(value);
    if (trail.length > 0) this.#follow(value, trail);
    else if (user.type === T.VariableDeclarator && user.id.type === T.Identifier) this.#bind(user.id, trail);
    else if (!isDiscarded(value)) this.uses.push({ model: this.#model, node: value });
  }

  #after(key: string, trail: Trail): Trail | undefined {
    if (key === trail[0]) return trail.slice(1);
    return key === 'default' && this.#isCommonJs ? trail : undefined;
  }

  #escapes(): void {
    this.doubts.push('hands on the whole module');
  }

  #exportsItself(name: string | undefined): boolean {
    return this.#model.nodes(T.ExportNamedDeclaration).some(({ declaration, specifiers }) => {
      const declared = declaration ? this.#model.scopes.getDeclaredVariables(declaration) : [];
      const names = declared.flatMap((variable) => exportNamesOf(this.#model, variable));
      return [...names, ...specifiers.map(({ exported }) => nameOf(exported))].some((own) => own === name);
    });
  }

  #followType(type: TSESTree.TSImportType, trail: Trail): void {
    const { qualifier } = type;
    const words = qualifier ? this.#model.textOf(qualifier) : this.#model.textOf(type.parent.parent ?? type);
    if (qualifier?.type === T.Identifier && trail.join('.') === words) this.#follow(qualifier, []);
    else if (qualifier ? words.startsWith(`${trail[0] ?? ''}.`) : /\)\)?\[['"]/.test(words)) {
      if (words.includes(trail[0] ?? '')) this.doubts.push('takes its type apart');
    }
  }

  #follow(node: Node, trail: Trail, copiedBy?: TSESTree.Property): void {
    if (trail.length === 0) {
      this.uses.push({ model: this.#model, node, copiedBy });
      return;
    }
    const user = userOf(node);
    const key = keyTakenBy(user, wrapped(node));
    const rest = key === undefined ? undefined : this.#after(key, trail);
    const offeredAs = exportNameAt(this.#model, node);
    if (rest) this.#follow(user, rest);
    else if (offeredAs !== undefined) this.passedOn.push(offeredAs === '*' ? trail : [offeredAs, ...trail]);
    else if (key !== undefined || isDiscarded(node)) return;
    else if (user.type === T.MemberExpression) this.doubts.push('reads the module by a computed key');
    else if (user.type === T.VariableDeclarator) this.#bind(user.id, trail);
    else if (user.type === T.AssignmentExpression && user.right === wrapped(node)) this.#assign(user, trail);
    else if (user.type === T.CallExpression) this.#passTo(user, node, trail);
    else this.#escapes();
  }

  /** `vi.mocked(ns)` is `ns`, and `vi.spyOn(ns, 'other')` and calling a module leave the export alone. */
  #passTo(call: TSESTree.CallExpression, node: Node, trail: Trail): void {
    const [name = '', [, second]] = [lastName(call.callee), call.arguments];
    const isAboutAnother = second?.type === T.Literal && second.value !== trail[0];
    if (/^(?:mocked|_*importDefault|_*importStar|_interopRequire\w+)$/.test(name)) this.#follow(call, trail);
    else if (callTaking(node) && !(/^(?:spyOn|spy|stub|method)$/.test(name) && isAboutAnother)) this.#escapes();
  }

  /** `let cart; beforeEach(async () => { cart = await import('./cart') })` */
  #assign(assignment: TSESTree.AssignmentExpression, trail: Trail): void {
    const variable = variableOf(this.#model, assignment.left);
    const values = (variable?.references ?? []).flatMap(({ writeExpr }) => writeExpr ?? []);
    const [name] = variable?.identifiers ?? [];
    const isOnlyValue = values.every((value) => this.#model.textOf(value) === this.#model.textOf(assignment.right));
    if (name && isOnlyValue && isDiscarded(assignment)) this.#followVariable(name, trail);
    else this.#escapes();
  }

  #bind(pattern: Node | undefined, trail: Trail, copiedBy?: TSESTree.Property): void {
    if (!pattern) return;
    const variable = variableOf(this.#model, pattern);
    if (variable && !isReassigned(variable)) this.#followVariable(pattern, trail, copiedBy);
    else if (pattern.type !== T.ObjectPattern || trail.length === 0) this.doubts.push('copies it where it is lost');
    else for (const property of pattern.properties) this.#bindProperty(property, trail);
  }

  #bindProperty(property: TSESTree.Property | TSESTree.RestElement, trail: Trail): void {
    const key = keyOf(property);
    if (key === undefined || property.type !== T.Property) {
      this.#escapes();
      return;
    }
    const rest = this.#after(key, trail);
    if (rest) this.#bind(property.value, rest, rest.length === 0 ? property : undefined);
  }

  #followVariable(name: Node, trail: Trail, copiedBy?: TSESTree.Property): void {
    const variable = variableOf(this.#model, name);
    if (!variable || this.#seen.has(variable)) return;
    this.#seen.add(variable);
    const exported = exportNamesOf(this.#model, variable);
    if (copiedBy && exported.length > 0) this.doubts.push('exports a copy of it');
    this.passedOn.push(...exported.map((key) => [key, ...trail]));
    if (this.#model.path.endsWith('.svelte') && this.#model.text.includes(`$${variable.name}`)) {
      this.doubts.push('subscribes to it as a store');
    }
    if (/\beval\s*\(/.test(this.#model.text)) this.doubts.push('may use it through `eval`');
    const words = wordsInMarkup(this.#model);
    const asTag = variable.name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
    if (words.has(variable.name) || (words.size > 0 && this.#model.text.includes(`<${asTag}`))) {
      if (trail.length === 0 && !copiedBy) this.inMarkup.push(variable.name);
      else this.doubts.push('may use it in its markup');
    }
    for (const mention of mentionsOf(this.#model, variable)) {
      const user = userOf(mention);
      const isTarget = user.type === T.AssignmentExpression && user.left === wrapped(mention);
      if (user.type !== T.ExportSpecifier && !isTarget) this.#follow(mention, trail, copiedBy);
    }
  }
}

function keyTakenBy(user: Node, object: Node): string | undefined {
  if (user.type === T.TSQualifiedName) return user.right.name;
  if (user.type === T.JSXMemberExpression) return user.property.name;
  return user.type === T.MemberExpression && user.object === object ? keyOf(user) : undefined;
}

/** Whether nothing is read from the value, beyond whether it is there. */
function isDiscarded(value: Node): boolean {
  const { type } = userOf(value);
  return type === T.ExpressionStatement || type === T.UnaryExpression || type === T.IfStatement;
}

/** `lazy(() => import('./page'))` and `{ component: () => import('./page') }` */
function loadsDefaultOnly(loader: Node): boolean {
  const call = isFunction(loader) ? callTaking(loader) : undefined;
  return isFunction(loader) && LOADS_DEFAULT_ONLY.has((call ? lastName(call.callee) : keyOf(userOf(loader))) ?? '');
}

/** In `const [a, b] = await Promise.all([first, second])`, the pattern that receives one of the promises. */
function awaitedTogether(list: TSESTree.ArrayExpression, promise: Node): Node | undefined {
  const call = callTaking(list);
  if (!call || lastName(call.callee) !== 'all' || list.elements.some((item) => item?.type === T.SpreadElement))
    return undefined;
  const declarator = userOf(userOf(call));
  if (declarator.type !== T.VariableDeclarator || declarator.id.type !== T.ArrayPattern) return undefined;
  return declarator.id.elements[list.elements.findIndex((item) => item === promise)] ?? undefined;
}
