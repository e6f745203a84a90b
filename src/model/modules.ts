import { DefinitionType } from '@typescript-eslint/scope-manager';
import { perModel } from './memo.js';
import type { Model } from './model.js';
import { keyOf, type Node, T, unwrap } from './syntax.js';
import {
  destructuredFrom,
  initOf,
  isGlobalNamed,
  isReassigned,
  mentionsOf,
  type Variable,
  variableOf,
} from './variables.js';

export interface Import {
  readonly source: string;
  /** The export's name, `default`, or `*` for the whole module. */
  readonly name: string;
}

/** A page of Electron says `window.require`, to get past its bundler. */
const isRequire = (model: Model, callee: Node): boolean =>
  callee.type === T.MemberExpression
    ? keyOf(callee) === 'require' && isGlobalNamed(model, callee.object, 'window', 'globalThis', 'global')
    : isGlobalNamed(model, callee, 'require');

/** The module named by `require('x')`, `import('x')` or `await import('x')`. */
export function requiredModule(model: Model, node: Node): string | undefined {
  const bare = unwrap(node);
  if (bare.type === T.AwaitExpression) return requiredModule(model, bare.argument);
  const isRequired = bare.type === T.CallExpression && isRequire(model, unwrap(bare.callee));
  const source = isRequired ? bare.arguments[0] : bare.type === T.ImportExpression ? bare.source : undefined;
  return source?.type === T.Literal && typeof source.value === 'string' ? source.value : undefined;
}

/** The export that an expression stands for, through `import`, `require`, namespaces and constant aliases. */
export function importOf(model: Model, node: Node, hops = 0): Import | undefined {
  const bare = unwrap(node);
  if (hops > 8) return undefined;
  const source = requiredModule(model, bare);
  if (source !== undefined) return { source, name: '*' };
  if (bare.type === T.MemberExpression) return memberOf(importOf(model, bare.object, hops + 1), keyOf(bare));
  const variable = variableOf(model, bare);
  if (!variable || isReassigned(variable)) return undefined;
  const taken = destructuredFrom(variable);
  if (taken) return memberOf(importOf(model, taken.from, hops + 1), taken.key);
  const init = initOf(variable);
  return init ? importOf(model, init, hops + 1) : importedAs(variable);
}

const memberOf = (whole: Import | undefined, name: string | undefined): Import | undefined =>
  whole && name !== undefined && (whole.name === '*' || whole.name === 'default') ? { ...whole, name } : undefined;

function importedAs(variable: Variable): Import | undefined {
  const definition = variable.defs[0];
  if (definition?.type !== DefinitionType.ImportBinding) return undefined;
  const { node, parent } = definition;
  if (parent.type === T.TSImportEqualsDeclaration) {
    const reference = parent.moduleReference;
    return reference.type === T.TSExternalModuleReference
      ? { source: reference.expression.value, name: '*' }
      : undefined;
  }
  const source = parent.source.value;
  if (node.type !== T.ImportSpecifier)
    return { source, name: node.type === T.ImportDefaultSpecifier ? 'default' : '*' };
  return { source, name: node.imported.type === T.Identifier ? node.imported.name : node.imported.value };
}

/** Every module that the file imports or requires. */
export const importedModules = perModel((model): ReadonlySet<string> => {
  const loads = [...model.nodes(T.ImportExpression), ...model.nodes(T.CallExpression)];
  return new Set([
    ...model.nodes(T.ImportDeclaration).map(({ source }) => source.value),
    ...loads.flatMap((node) => requiredModule(model, node) ?? []),
  ]);
});

/** Whether a specifier names a file of the same project, by a relative path or one of the usual aliases. */
export const isOwnModule = (source: string): boolean => /^(?:\.|[@~#$]\/|[~#]|\$lib\b|src\/)/.test(source);

/** The names under which an ES module exports a variable as a live binding. */
export function exportNamesOf(model: Model, variable: Variable): string[] {
  const declared = variable.defs.flatMap(({ node }) => {
    const { parent } = node.type === T.VariableDeclarator ? node.parent : node;
    if (isParameterOf(node, variable)) return [];
    if (parent.type === T.ExportDefaultDeclaration) return ['default'];
    return parent.type === T.ExportNamedDeclaration ? [variable.name] : [];
  });
  const listed = mentionsOf(model, variable).flatMap(({ parent }) =>
    parent?.type === T.ExportSpecifier
      ? [parent.exported.type === T.Identifier ? parent.exported.name : parent.exported.value]
      : [],
  );
  return [...new Set([...declared, ...listed])];
}

const isParameterOf = (node: Node, variable: Variable): boolean => variable.scope.block === node;

/** How the file loads and offers code. A file that does neither may be a classic script. */
export const moduleFormatOf = perModel((model): 'esm' | 'commonjs' | 'script' => {
  if (/\.c[jt]s$/.test(model.path) && model.nodes(T.ImportDeclaration).length === 0) return 'commonjs';
  const hasModuleSyntax = model.statements.some(
    ({ type }) => type === T.ImportDeclaration || type.startsWith('Export'),
  );
  if (hasModuleSyntax || /\.(?:m[jt]s|vue|svelte)$/.test(model.path)) return 'esm';
  const through = model.scopes.scopes.flatMap(({ references }) => references);
  const usesCommonJs = through.some(({ identifier }) =>
    isGlobalNamed(model, identifier, 'require', 'module', 'exports'),
  );
  const probesForIt = /\btypeof\s+(?:require|module|exports)\b/.test(model.text);
  return usesCommonJs && !probesForIt ? 'commonjs' : 'script';
});
