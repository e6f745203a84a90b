import type { Table } from './library.js';

/** What the rules about listeners and UI need to know of a library. */
export interface UiFacts {
  /** Values that are UI. */
  readonly ui?: Table<'element' | 'event' | 'handle'>;
}
