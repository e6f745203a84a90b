import type { ScopeManager } from '@typescript-eslint/scope-manager';
import { type Script, scriptsOf } from './scripts.js';
import type { Settings } from './settings.js';
import { contains, endOf, type Node, type NodeOf, type Span, startOf, T, type TSESTree } from './syntax.js';

/** What a host hands over. ESLint and the standalone parser both have all of it. */
export interface Source {
  readonly path: string;
  readonly text: string;
  readonly program: TSESTree.Program;
  readonly comments: readonly (Span & { readonly value: string })[];
  readonly scopes: Pick<ScopeManager, 'scopes' | 'acquire' | 'getDeclaredVariables'>;
  readonly visitorKeys: Readonly<Record<string, readonly string[] | undefined>>;
  readonly settings: Settings;
}

/** One file's tree, indexed in a single walk. Everything else about the file is derived from it on demand. */
export interface Model extends Source {
  readonly scripts: readonly Script[];
  /** The top-level statements of all scripts. */
  readonly statements: readonly Node[];
  /** How many nodes the tree has, and how deep they nest. */
  readonly size: number;
  readonly depth: number;
  /** The nodes of one type in source order, or only those inside `within`. Identifiers and literals are not listed. */
  nodes<Type extends T>(type: Type, within?: Span): readonly NodeOf<Type>[];
  textOf(span: Span): string;
  /** What `memo.ts` has stored, by query. In a WeakMap it would make each file's tree outlive the young generation. */
  readonly answers: Map<unknown, unknown>;
}

interface Index {
  readonly byType: Map<T, Node[]>;
  size: number;
  depth: number;
}

export function buildModel(source: Source): Model {
  const scripts = scriptsOf(source.path, source.text);
  const statements = source.program.body
    .flatMap<Node>((child) =>
      (child.type as string) === 'SvelteScriptElement' ? (child as Node as TSESTree.Program).body : child,
    )
    .filter((statement) => scripts.some((script) => contains(script, statement)));
  const { byType, size, depth } = indexOf(source, statements);

  return {
    ...source,
    answers: new Map(),
    scripts,
    statements,
    size,
    depth,
    nodes<Type extends T>(type: Type, within?: Span) {
      const all = (byType.get(type) ?? []) as NodeOf<Type>[];
      return within ? spansInside(all, within) : all;
    },
    textOf: (span) => source.text.slice(startOf(span), endOf(span)),
  };
}

type Children = Record<string, Node | (Node | null)[] | null | undefined>;

/** Links each node to its parent, and lists it under its type. */
function indexOf({ program, visitorKeys }: Source, statements: readonly Node[]): Index {
  const index: Index = { byType: new Map(), size: 0, depth: 0 };
  const kinds = new Map<T, { list: Node[]; keys: readonly string[] }>();
  const visit = (node: Node, parent: Node, depth: number): void => {
    const { type } = node;
    node.parent ??= parent;
    index.size++;
    if (type === T.Literal || (type === T.Identifier && !node.typeAnnotation && !hasDecorators(node))) return;
    let kind = kinds.get(type);
    if (!kind) {
      kinds.set(type, (kind = { list: [], keys: visitorKeys[type] ?? [] }));
      if (type !== T.Identifier) index.byType.set(type, kind.list);
    }
    kind.list.push(node);
    if (depth > index.depth) index.depth = depth;
    for (const key of kind.keys) {
      const child = (node as unknown as Children)[key];
      if (!child) continue;
      if (!Array.isArray(child)) visit(child, node, depth + 1);
      else for (const item of child) if (item) visit(item, node, depth + 1);
    }
  };
  for (const statement of statements) visit(statement, program, 1);
  return index;
}

/** Not every parser gives the list. */
const hasDecorators = ({ decorators }: Partial<TSESTree.Identifier>): boolean => Boolean(decorators?.length);

function forEachChild({ visitorKeys }: Source, node: Node, visit: (child: Node, parent: Node) => void): void {
  for (const key of visitorKeys[node.type] ?? []) {
    const child = (node as unknown as Children)[key];
    if (Array.isArray(child)) {
      for (const item of child) if (item) visit(item, node);
    } else if (child) visit(child, node);
  }
}

/** Visits `node` and what is in it. Returning `false` skips a node's children. */
export function walk(model: Model, node: Node, visit: (node: Node) => unknown): void {
  const step = (at: Node): void => {
    if (visit(at) !== false) forEachChild(model, at, step);
  };
  step(node);
}

/** The index of the first span that starts at or after `offset`, in a list sorted by start. */
export function firstFrom(sorted: readonly Span[], offset: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle]?.range[0] ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The members of a list sorted by start that lie inside `within`. */
export function spansInside<Item extends Span>(sorted: readonly Item[], within: Span): Item[] {
  return sorted
    .slice(firstFrom(sorted, startOf(within)), firstFrom(sorted, endOf(within)))
    .filter((item) => endOf(item) <= endOf(within));
}

export const scriptAround = (model: Model, span: Span): Script | undefined =>
  model.scripts.find((script) => contains(script, span));

export const isTypeScript = (model: Model): boolean => model.scripts.some((script) => script.isTypeScript);
