import { AST_NODE_TYPES as T, type TSESTree } from '@typescript-eslint/types';

export { T, type TSESTree };
export type Node = TSESTree.Node;
export type NodeOf<Type extends T> = Extract<Node, { type: Type }>;
export type Call = TSESTree.CallExpression;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;
export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** Anything with offsets. Only `range` is used for places, because not every parser gives `loc`. */
export interface Span {
  readonly range: readonly [number, number];
}

export const startOf = (span: Span): number => span.range[0];
export const endOf = (span: Span): number => span.range[1];
export const contains = (outer: Span, inner: Span): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

// Nodes have so many shapes that reading `type` is the costly part of a test, so each of these reads it once.

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return type === T.ArrowFunctionExpression || type === T.FunctionExpression || type === T.FunctionDeclaration;
}

export function isClass(node: Node | null | undefined): node is ClassNode {
  const type = node?.type;
  return type === T.ClassDeclaration || type === T.ClassExpression;
}

export const isLoop = ({ type }: Node): boolean =>
  type === T.WhileStatement ||
  type === T.DoWhileStatement ||
  type === T.ForStatement ||
  type === T.ForOfStatement ||
  type === T.ForInStatement;

type Wrapper = NodeOf<
  T.TSAsExpression | T.TSNonNullExpression | T.TSSatisfiesExpression | T.TSTypeAssertion | T.ChainExpression
>;

function isWrapper(node: Node): node is Wrapper {
  const { type } = node;
  return (
    type === T.TSAsExpression ||
    type === T.TSNonNullExpression ||
    type === T.ChainExpression ||
    type === T.TSSatisfiesExpression ||
    type === T.TSTypeAssertion ||
    // Flow's casts, as ESLint gets them from Babel or Hermes.
    (type as string) === 'TypeCastExpression' ||
    (type as string) === 'AsExpression'
  );
}

/** The expression inside any casts, `!` and optional-chain wrappers. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The expression together with the casts around it: the inverse of `unwrap`. */
export function wrapped(node: Node): Node {
  while (node.parent && isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

/** The node that consumes an expression's value, looking through casts. */
export const userOf = (node: Node): Node => wrapped(node).parent ?? node;

export function closest<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined {
  for (let at = node.parent; at; at = at.parent) if (test(at)) return at;
  return undefined;
}

export const functionAround = (node: Node): FunctionNode | undefined => closest(node, isFunction);

/** The statements of a block-like node. A Svelte `<script>` element counts as one. */
export function statementsIn(node: Node | undefined): readonly Node[] | undefined {
  if (!node) return undefined;
  if (node.type === T.SwitchCase) return node.consequent;
  if (node.type === T.ClassBody || node.type === T.TSInterfaceBody) return undefined;
  return 'body' in node && Array.isArray(node.body) ? node.body : undefined;
}

/** The nearest node, itself included, that stands directly in a list of statements. */
export function statementAround(node: Node): Node {
  while (node.parent && !(statementsIn(node.parent) && !isCaseTest(node))) node = node.parent;
  return node;
}

const isCaseTest = (node: Node): boolean => node.parent?.type === T.SwitchCase && node.parent.test === node;

/** The fixed name of a member, property or method; `#x` for a private one. */
export function keyOf(node: Node): string | undefined {
  const key = node.type === T.MemberExpression ? node.property : 'key' in node ? node.key : undefined;
  if (!key) return undefined;
  if (key.type === T.PrivateIdentifier) return `#${key.name}`;
  if (key.type === T.Identifier) return (node as { computed?: boolean }).computed ? undefined : key.name;
  return key.type === T.Literal && typeof key.value === 'string' ? key.value : undefined;
}

/** The last name in `a`, `a.b` or `a.b.c`. */
export function lastName(node: Node): string | undefined {
  const bare = unwrap(node);
  if (bare.type === T.Identifier) return bare.name;
  return bare.type === T.MemberExpression ? keyOf(bare) : undefined;
}

/** What `a.b.c().d` starts from: here `a`. */
export function baseOf(node: Node): Node {
  const bare = unwrap(node);
  if (bare.type === T.MemberExpression) return baseOf(bare.object);
  return bare.type === T.CallExpression ? baseOf(bare.callee) : bare;
}

export interface MethodCall {
  readonly call: Call;
  readonly object: Node;
  readonly method: string;
}

/** The parts of `object.method(...)`. */
export function asMethodCall(node: Node): MethodCall | undefined {
  const call = unwrap(node);
  if (call.type !== T.CallExpression) return undefined;
  const callee = unwrap(call.callee);
  if (callee.type !== T.MemberExpression) return undefined;
  const method = keyOf(callee);
  return method === undefined ? undefined : { call, object: callee.object, method };
}

/** The call in which `node` is the thing called. */
export function callOf(node: Node): Call | undefined {
  const user = userOf(node);
  return user.type === T.CallExpression && user.callee === wrapped(node) ? user : undefined;
}

/** The call `node.method(...)`, seen from `node`. */
export function methodCallOn(node: Node): MethodCall | undefined {
  const user = userOf(node);
  const call = user.type === T.MemberExpression && user.object === wrapped(node) ? callOf(user) : undefined;
  return call && asMethodCall(call);
}

/** The call or `new` that takes `node` as an argument. */
export function callTaking(node: Node): Call | TSESTree.NewExpression | undefined {
  const user = userOf(node);
  const isCall = user.type === T.CallExpression || user.type === T.NewExpression;
  return isCall && user.callee !== wrapped(node) ? user : undefined;
}
