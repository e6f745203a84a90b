import type { FunctionNode, Node } from '../../../model/syntax.js';
import type { Route } from '../route.js';

/** A listener that is written out where it is added, and needs a name to be removed by. */
export interface Handler {
  readonly node: Node;
  /** Names for it, best first. */
  readonly names: readonly string[];
  /** Whether what it returns is used. */
  readonly answers: boolean;
  /** Whether a removal that gets `undefined` in its place does nothing. */
  readonly mayBeMissing: boolean;
  /** Its text at an indentation, and the annotation that its new name needs, with the colon. */
  written(indent: string): { text: string; annotation: string };
}

/** A value that each owner has, and that its end can read. */
export interface State {
  readonly name: string;
  /** Its first value. Without one it is `undefined`. */
  readonly initial?: string;
  readonly type?: string;
  readonly isConstant?: boolean;
}

export const optionalType = (type: string): string => `${type.includes('=>') ? `(${type})` : type} | undefined`;

/** Where an owner keeps things. */
export interface Home {
  /** Whether an expression keeps its value until the end. */
  isFixed(node: Node): boolean;
  /** Whether what is assigned to a variable or field is still there at the end. */
  isKept(target: Node): boolean;
  /** Whether an expression can be written again at the end, and gives the same value there. */
  sees(node: Node): boolean;
  /** Puts a handler where the end can name it, and returns that name. Changes nothing if it cannot. */
  name(handler: Handler): string | undefined;
  /** Declares state, and returns the expression for it. */
  declare(state: State): string;
}

/** What a listener was added for, or a piece of UI belongs to, with the means to act when it ends. */
export interface Owner {
  readonly kind: 'effect' | 'setup' | 'options' | 'class' | 'angular' | 'handle' | 'call' | 'factory' | 'watcher';
  /** Completes "Remove the listener ...". */
  readonly when: string;
  /** The code whose variables and `this` belong to one owner. */
  readonly body: Node;
  /** Where the same owner starts again after its end: the code whose variables are new for each start. */
  readonly restart?: Node;
  readonly route: Route;
  /** The functions that run at its end already. */
  readonly ends: readonly FunctionNode[];
  /** Whether the node runs at most once before each end, and whether it is sure to have run by then. */
  readonly isOnce: boolean;
  readonly isSure: boolean;
  /** Whether the end also runs on a server, where the node did not and there is no `window`. */
  readonly mayLackPage?: boolean;
  /** Whether it is its users who end it, which they may do twice. */
  readonly mayEndTwice?: boolean;
  /** Whether the end runs only if the node did, and sees what is declared beside it. */
  readonly endsBeside: boolean;
  readonly home?: Home;
  /** Adds statements to the end. They use `reads`, and must follow whatever `follows` picks in an end that is there. */
  atEnd(codes: readonly string[], reads: readonly Node[], follows?: (statement: Node) => boolean): void;
  /** Has a statement run at the end, from the place of the node. */
  readonly register?: (place: Node, code: string) => void;
}
