import type { ServerFacts } from './server-facts.js';
import type { UiFacts } from './ui-facts.js';

/** Patterns by the kind of thing that they match. The first kind that matches wins. `patterns.ts` has their syntax. */
export type Table<Kind extends string> = Readonly<Partial<Record<Kind, string>>>;

/**
 * When a library runs a function that it is handed, or shows a component.
 * - `request`: for each request, message or job, without waiting for the last.
 * - `event`, `timer`: again and again, without waiting. `gesture` is an event that takes a user's hand.
 * - `each`: for all items of a collection at once.
 * - `inline`: once, as part of the call. `later`: once, after the call has returned.
 * - `serial`: as part of the call, and one at a time. `shared`: one run serves all callers.
 * - `start`: once, and it is waited for before the program serves. `exit`: as the program ends.
 * - `mount`, `unmount`: once in a component's life. `effect`: on mounting, and again when its inputs change.
 * - `root`: a component that is shown for good. `route`: one that comes and goes.
 */
export type Runs =
  | 'request'
  | 'event'
  | 'timer'
  | 'gesture'
  | 'each'
  | 'inline'
  | 'later'
  | 'serial'
  | 'shared'
  | 'start'
  | 'exit'
  | 'mount'
  | 'unmount'
  | 'effect'
  | 'root'
  | 'route';

/**
 * What a call does to the world.
 * - `opens`: a connection, process, worker, browser, stream or model, which stays open.
 * - `listens`: leaves a listener or a timer behind.
 * - `writes`: changes something outside the process, or spends a token.
 * - `fetches`: reads over a network, which may fail and then succeed. `reads`: reads on this machine.
 * - `makes`: builds something of unknown cost.
 * - `serves`: lets requests or users in. `exits`: ends the process.
 */
export type Does = 'opens' | 'listens' | 'writes' | 'fetches' | 'reads' | 'makes' | 'serves' | 'exits' | 'nothing';

/**
 * What a call's result stands for.
 * - `receiver`, `argument`: the object that it is called on, or its first argument.
 * - `outcome`: what its callback returns.
 * - `injected`: the instance of the class that it is given.
 * - `store`: a function that gives the one object which its last argument describes or builds.
 */
export type Gives = 'receiver' | 'argument' | 'outcome' | 'injected' | 'store';

/** Files that a framework loads for their place in the tree. */
export interface Convention {
  /** Matched against the path from the package's folder, with a leading slash. */
  readonly path: RegExp;
  /** The exports that it runs; `default` for a component file. */
  readonly exports: RegExp;
  readonly runs: Runs;
  /** A directive that the file must start with. */
  readonly directive?: string;
}

export interface Library extends UiFacts, ServerFacts {
  /** The page that the facts can be checked against. */
  readonly docs: string;
  /** Patterns for package names. `globalThis` is the platform, and `?` any object that is not the project's. */
  readonly packages: string;
  /** Its exports are also used with no import. */
  readonly isAmbient?: true;
  /** For calls, decorators and JSX tags. */
  readonly runs?: Table<Runs>;
  readonly does?: Table<Does>;
  readonly gives?: Table<Gives>;
  /** Values that live as long as the program or page. */
  readonly lasting?: string;
  /** Decorators that leave a class's instances to an injector: one for the program, or one for each user of it. */
  readonly provides?: Table<'each' | 'one'>;
  /** For a call that takes a lock until it is released: whether that keeps all others out. */
  readonly locks?: Table<'exclusive' | 'several'>;
  /** For a memoiser or a cache: what becomes of a rejected promise in it. */
  readonly rejections?: Table<'dropped' | 'kept'>;
  /** Calls that `writes`, and that may as well only ask: many an API takes its questions by POST. */
  readonly posts?: string;
  /** Each of its calls that is waited for `fetches`, unless a name says more. */
  readonly isRemote?: true;
  /** Methods that let go of a handle. */
  readonly closes?: string;
  /** Calls that give a promise. */
  readonly promises?: string;
  /** Properties of a client that turn true before it can be used. */
  readonly premature?: string;
  /** Properties of a client that say "connected" only some time after it has been told to connect. */
  readonly lagging?: string;
  /** Members of a class or options object that the library calls. */
  readonly hooks?: Table<Runs>;
  /** Names of base classes and decorators that make a class a component. */
  readonly components?: string;
  /** They hold where one of `packages` is a dependency. */
  readonly files?: readonly Convention[];
  /** Folders whose exports and components are used with no import. */
  readonly autoImports?: RegExp;
}
