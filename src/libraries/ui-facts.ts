import type { Table } from './library.js';

/**
 * What a piece of UI is, which decides who owns it.
 * - `element`: a node or a component, owned by the page that shows it.
 * - `event`: owned by nobody once it is dispatched, and it pins its target.
 * - `handle`: a wrapper or widget that may have no owner but the slot.
 * - `window`: a handle that its user can close at any time.
 */
export type Ui = 'element' | 'event' | 'handle' | 'window';

/** What ends something that a library holds: `clearInterval`, or a method of the thing. */
export type Ending = 'clearInterval' | 'disconnect' | 'dispose' | 'destroy' | 'remove';

/** What the rules about listeners and UI need to know of a library. */
export interface UiFacts {
  /** Values that are UI. A declared type is written as a call of it. */
  readonly ui?: Table<Ui>;
  /**
   * Calls that add a listener, remove some, or end all listening. What `passes` looks like an add and leaves nothing.
   * What `starts` is a plain function that adds one to something of the library's own.
   */
  readonly listeners?: Table<'passes' | 'adds' | 'starts' | 'removes' | 'ends'>;
  /**
   * How long a stream goes on. It `follows` the stream that it is made from or `joins` its arguments, is `endless`, or
   * `completes`. An operator that makes it complete is listed there too. A subject says only what it is `told`.
   */
  readonly streams?: Table<'follows' | 'joins' | 'endless' | 'completes' | 'told'>;
  /** Calls whose result the library keeps, in a registry or through a listener on the page, until it is ended. */
  readonly heldUntil?: Table<Ending>;
  /** State that the user changes back and forth, so that a test of it passes again. */
  readonly varying?: string;
  /** What becomes of a function that a callback returns. A `cleanup` is called, unless the callback is async. */
  readonly results?: Table<'cleanup' | 'dropped'>;
}
