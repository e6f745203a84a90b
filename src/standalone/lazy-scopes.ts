import { analyze, type Scope, type ScopeManager, type Variable } from '@typescript-eslint/scope-manager';
import type { Node } from '../model/syntax.js';
import type { Tree } from './babel.js';

/**
 * Many files never need their scopes, which cost more than parsing. This is a class because V8 puts the getter of an
 * object literal into its old generation, where it would keep each file's tree until the next full collection.
 */
export class LazyScopes {
  readonly #tree: Tree;
  #manager: ScopeManager | undefined;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  get scopes(): Scope[] {
    return this.#analysed().scopes;
  }

  acquire(node: Node, inner?: boolean): Scope | null {
    return this.#analysed().acquire(node, inner);
  }

  getDeclaredVariables(node: Node): Variable[] {
    return this.#analysed().getDeclaredVariables(node);
  }

  #analysed(): ScopeManager {
    const { program, visitorKeys: childVisitorKeys } = this.#tree;
    return (this.#manager ??= analyze(program, { sourceType: 'module', lib: [], jsxPragma: null, childVisitorKeys }));
  }
}
