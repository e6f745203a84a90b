import { DefinitionType, type Variable } from '@typescript-eslint/scope-manager';
import { groupBy, perItem, perModel } from './memo.js';
import { type Model, scriptAround, walk } from './model.js';
import {
  closest,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
} from './syntax.js';

export type { Variable };

/** A class has a second variable for its own name inside its body; both stand for the outer one. */
function outerTwin(variable: Variable): Variable {
  const definition = variable.defs[0];
  if (definition?.type !== DefinitionType.ClassName || variable.scope.block !== definition.node) return variable;
  const outer = variable.scope.upper?.set.get(variable.name);
  return outer?.defs.some(({ node }) => node === definition.node) ? outer : variable;
}

/** `declare var window: any` only tells the compiler of a global. */
const isDeclaredHere = ({ defs }: Variable): boolean =>
  defs.some(({ parent }) => parent?.type !== T.VariableDeclaration || !parent.declare);

const bindings = perModel((model) => {
  const byIdentifier = new Map<Node, Variable>();
  const globals = model.scopes.scopes[0]?.set;
  for (const scope of model.scopes.scopes) {
    for (const variable of scope.variables) {
      for (const identifier of variable.identifiers) byIdentifier.set(identifier, outerTwin(variable));
    }
    for (const { identifier, resolved } of scope.references) {
      const variable = resolved ?? globals?.get(identifier.name);
      if (variable && isDeclaredHere(variable)) byIdentifier.set(identifier, outerTwin(variable));
    }
  }
  return byIdentifier;
});

/** The variable that an identifier names. Nothing for a global that this file does not declare. */
export const variableOf = (model: Model, node: Node): Variable | undefined => {
  const bare = unwrap(node);
  return bare.type === T.Identifier ? bindings(model).get(bare) : undefined;
};

export const isGlobalNamed = (model: Model, node: Node, ...names: string[]): boolean => {
  const bare = unwrap(node);
  return bare.type === T.Identifier && names.includes(bare.name) && !variableOf(model, bare);
};

/** Every mention of a variable in the file's scripts, in source order, apart from its declaration. */
export const mentionsOf = perItem((model, variable: Variable): readonly Node[] => {
  const definition = variable.defs[0];
  const twins = definition?.type === DefinitionType.ClassName ? model.scopes.getDeclaredVariables(definition.node) : [];
  const mentions = [variable, ...twins].flatMap(({ references }) => references.map(({ identifier }) => identifier));
  return [...new Set<Node>(mentions)]
    .filter((node) => !variable.identifiers.some((id) => id === node) && node.parent && scriptAround(model, node))
    .sort((a, b) => startOf(a) - startOf(b));
});

export const isReassigned = (variable: Variable): boolean =>
  variable.references.some((reference) => reference.isWrite() && !reference.init);

export const isParameter = (variable: Variable): boolean => variable.defs[0]?.type === DefinitionType.Parameter;

export function declaratorOf(variable: Variable): TSESTree.VariableDeclarator | undefined {
  return variable.defs.find((definition) => definition.type === DefinitionType.Variable)?.node;
}

/** The function whose each call makes the variable anew. */
export function functionDeclaring(variable: Variable): FunctionNode | undefined {
  const { block } = variable.scope.variableScope;
  return isFunction(block) ? block : block.type === T.Program ? undefined : functionAround(block);
}

/** What the variable is declared as: its initialiser, or the function or class itself. */
export function initOf(variable: Variable): Node | undefined {
  for (const definition of variable.defs) {
    if (
      definition.type === DefinitionType.ClassName ||
      (definition.type === DefinitionType.FunctionName && isFunction(definition.node))
    ) {
      return definition.node;
    }
    if (definition.type === DefinitionType.Variable) {
      return definition.node.id === definition.name ? (definition.node.init ?? undefined) : undefined;
    }
  }
  return undefined;
}

/** For `const { key: variable } = from`: where the variable was taken from. */
export function destructuredFrom(variable: Variable): { from: Node; key: string } | undefined {
  const declarator = declaratorOf(variable);
  const property = variable.identifiers[0]?.parent;
  if (!declarator?.init || property?.type !== T.Property || property.parent !== declarator.id) return undefined;
  const key = keyOf(property);
  return key === undefined ? undefined : { from: declarator.init, key };
}

/** The expression behind `node`, through casts and variables that are never reassigned. */
export function valueOf(model: Model, node: Node): Node {
  let value = unwrap(node);
  for (let hops = 0; hops < 8; hops++) {
    const variable = variableOf(model, value);
    const init = variable && !isReassigned(variable) ? initOf(variable) : undefined;
    if (!init) break;
    value = unwrap(init);
  }
  return value;
}

/** The variables mentioned anywhere in `node`, with the identifier of each mention. */
export function variablesIn(model: Model, node: Node): { variable: Variable; node: Node }[] {
  const found: { variable: Variable; node: Node }[] = [];
  walk(model, node, (child) => {
    const variable = child.type === T.Identifier ? variableOf(model, child) : undefined;
    if (variable) found.push({ variable, node: child });
  });
  return found;
}

/** Whether `node` uses a variable that passes `test`, directly or through the local variables it was computed from. */
export function derivesFrom(model: Model, node: Node, test: (variable: Variable) => boolean): boolean {
  const seen = new Set<Variable>();
  const derives = (from: Node): boolean =>
    variablesIn(model, from).some(({ variable }) => {
      if (seen.has(variable)) return false;
      seen.add(variable);
      if (test(variable)) return true;
      if (!functionDeclaring(variable)) return false;
      return variable.references.some(({ writeExpr }) => writeExpr && derives(writeExpr));
    });
  return derives(node);
}

/** The variable that a JSX tag names. Not every scope manager records those references. */
export function variableInScope(model: Model, name: TSESTree.JSXIdentifier): Variable | undefined {
  const declaredBy = (block: Node): Variable | undefined => model.scopes.acquire(block, true)?.set.get(name.name);
  const block = closest(name, (at) => (declaredBy(at)?.defs.length ?? 0) > 0);
  const variable = block && declaredBy(block);
  return variable && outerTwin(variable);
}

const tagsByVariable = perModel((model) => {
  const names = model.nodes(T.JSXOpeningElement).flatMap(({ name }) => {
    let base = name;
    while (base.type === T.JSXMemberExpression) base = base.object;
    return base.type === T.JSXIdentifier && (base !== name || !/^[a-z]/.test(base.name)) ? base : [];
  });
  return groupBy(names, (name) => variableInScope(model, name));
});

/** Like `mentionsOf`, with each JSX element once whatever the scope manager. */
export const usesOfVariable = (model: Model, variable: Variable): Node[] => [
  ...mentionsOf(model, variable).filter(({ type }) => type !== T.JSXIdentifier),
  ...(tagsByVariable(model).get(variable) ?? []),
];
