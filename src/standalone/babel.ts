import { createRequire } from 'node:module';
import type * as Babel from '@babel/parser';
import { visitorKeys } from 'oxc-parser';
import type { Source } from '../model/model.js';
import type { TSESTree } from '../model/syntax.js';

export type Tree = Pick<Source, 'program' | 'comments' | 'visitorKeys'>;

/** Proposals that Babel's users switch on and that the fast parser lacks, or reads only in their newest form. */
const PLUGINS = [
  ['estree', { classFeatures: true }],
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'partialApplication',
  ['pipelineOperator', { proposal: 'fsharp' }],
  'throwExpressions',
  ['optionalChainingAssign', { version: '2023-07' }],
] as Babel.ParserPlugin[];

const KEYS: Record<string, readonly string[]> = {
  ...visitorKeys,
  Property: ['decorators', 'key', 'value'],
  ArgumentPlaceholder: [],
  BindExpression: ['object', 'callee'],
  DoExpression: ['body'],
};

/** The lists that Babel leaves out where they are empty, and that the analysis of scopes counts on. */
const LISTS = ['decorators', 'implements', 'attributes'];

type Loose = Record<string, unknown> & { type: string };

function conform(node: Loose): void {
  if (node.type === 'ExportDefaultSpecifier') {
    // `export v from './x'` is `export { default as v } from './x'`.
    const local = { ...(node.exported as Loose), name: 'default' };
    Object.assign(node, { type: 'ExportSpecifier', local });
  }
  if (node.type === 'ExportNamespaceSpecifier') throw new SyntaxError('`export v, * as w from` is not supported');
  for (const key of KEYS[node.type] ?? []) {
    if (LISTS.includes(key)) node[key] ??= [];
    for (const child of [node[key]].flat()) if (child) conform(child as Loose);
  }
}

/** The tree of JavaScript that only Babel reads. Its parser is loaded only now, because few projects need it. */
export function parseWithBabel(code: string): Tree | undefined {
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof Babel;
  for (const decorators of ['decorators-legacy', 'decorators'] as const) {
    try {
      const { program, comments } = parse(code, {
        sourceType: 'unambiguous',
        plugins: [...PLUGINS, 'jsx', decorators],
        allowReturnOutsideFunction: true,
        allowAwaitOutsideFunction: true,
        attachComment: false,
        createImportExpressions: true,
        ranges: true,
      });
      conform(program as unknown as Loose);
      return {
        program: program as unknown as TSESTree.Program,
        comments: (comments ?? []).map(({ start = 0, end = 0, value }) => ({ range: [start, end], value })),
        visitorKeys: KEYS,
      };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}
