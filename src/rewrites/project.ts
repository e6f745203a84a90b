import { relative } from 'node:path';
import type { Model } from '../model/model.js';
import type { Node, TSESTree } from '../model/syntax.js';

/** A path as a refusal shows it. */
export const shown = (path: string): string => relative('.', path);

export interface Place {
  readonly model: Model;
  readonly node: Node;
}

export interface Use extends Place {
  /** For a variable that got the export by destructuring: the property of that pattern. */
  readonly copiedBy?: TSESTree.Property;
}

/** All that has to change when an export changes its shape. */
export interface Readers {
  readonly uses: Use[];
  /** Components whose markup mentions the variable that they import it as. */
  readonly inMarkup: { readonly model: Model; readonly name: string }[];
  /** Files that take the module's place for some importers: mocks, declarations, variants for another platform. */
  readonly standIns: string[];
}

/** What a rewrite may ask about the other files. A question that cannot be answered in full throws a `Refusal`. */
export interface Project {
  /**
   * Every expression in other files that stands for an export: `x`, `ns.x` or `require('./m').x`, through aliases and
   * barrels. Import and re-export clauses are not listed. `*` asks for uses of a CommonJS module as a whole.
   */
  usesOfExport(model: Model, name: string): Use[];
  /** The same, and also markup, which `usesOfExport` refuses, and stand-ins, which it passes over. */
  readersOf(model: Model, name: string): Readers;
  /** Whether code outside the project can import it, because a package that is not private exports it. */
  isPublished(model: Model, name: string): boolean;
  /** Every file, this one included, in whose text `word` occurs. */
  filesMentioning(word: string): Model[];
  /** Whether loading `specifier` from this file leads, through any imports, back to this file. */
  leadsBack(model: Model, specifier: string): boolean;
  /** Whether `importer` loads `imported`, through any chain of imports. True also where that cannot be told. */
  dependsOn(importer: Model, imported: Model): boolean;
  /** False where the file's TypeScript `lib` lacks `WeakRef`. */
  hasWeakRef(model: Model): boolean;
}
