import type { Table } from './library.js';

/**
 * What a value has of a request.
 * - `request`: it is the request or the response, or only leads to their parts.
 * - `visitor`: who is asking. `asked`: what the address asks for. `sent`: a change that is sent along.
 * - `nothing`: it belongs to the application or its deployment, and is the same for all.
 */
export type RequestPart = 'request' | 'visitor' | 'asked' | 'sent' | 'nothing';

/** What the rules about shared state need to know of a library. */
export interface ServerFacts {
  /** What it runs for each `request` is handed that of a visitor, and not a job or a message. */
  readonly servesVisitors?: true;
  /** Calls that give a part of the current request, and the types and decorators of parameters that are one. */
  readonly requestData?: Table<RequestPart>;
  /** Exports that a platform runs in any file and with no dependency to show it: many at once, or one after another. */
  readonly handlerExports?: Table<'request' | 'serial'>;
  /** Calls after which an object serves all its users with their arguments, as the account that they name, or with the answer to them. */
  readonly keeps?: Table<'nothing' | 'settings' | 'account' | 'answer'>;
  /** Calls that keep their argument and no copy of it: as their result, in a member of that, or as the first of a pair. */
  readonly wraps?: Table<'itself' | 'value' | 'current' | 'pair'>;
  /** Calls that put one object on every request, under the name that they are given. */
  readonly decorates?: string;
  /** Files that run in the browser, and for each visitor on the server too unless some file has the text `unless`. */
  readonly universal?: { readonly path?: RegExp; readonly unless: RegExp };
  /** Calls whose function the server runs for each page that it renders: `always`, or if it comes to the call. */
  readonly renders?: Table<'always' | 'inline'>;
  /** Calls that give the visitor's data in the browser too. They count where the server runs them. */
  readonly universalData?: string;
  /** Its development server runs the modules behind these files again on each edit, in the same process. */
  readonly reloads?: RegExp;
  /** Calls whose result keeps idle connections to a server until it is closed. */
  readonly pools?: string;
  /** Calls that open a connection to a server, which stays until it is closed. */
  readonly connects?: string;
  /** Decorators whose `providers` get instances of their own: for each component, or for the module. */
  readonly injects?: Table<'component' | 'module'>;
  /** Calls that make a module which runs all of the application's decorated jobs, and the version from which each does. */
  readonly runsAllJobs?: { readonly calls: string; readonly package: string; readonly since: number };
  /**
   * What a call starts or needs on the spot. With `given` it checks any secret that it is given, and with `address` any
   * variable of the environment.
   */
  readonly starts?: Table<'nothing' | 'connection' | 'timer' | 'worker' | 'secret' | 'given' | 'address'>;
}
