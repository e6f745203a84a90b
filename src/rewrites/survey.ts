import { isTypeScript, type Model } from '../model/model.js';
import type { Codebase } from '../project/codebase.js';
import type { Place, Readers, Use } from '../project/exports/readers.js';
import { Trace } from '../project/exports/trace.js';
import { shown } from '../project/files.js';
import { knowsWeakRef } from '../project/weak-ref-support.js';
import { refuse } from './refusal.js';

export { type Place, type Readers, shown, type Use };

/** What a rewrite may ask about the other files. A question that cannot be answered in full throws a `Refusal`. */
export interface Survey {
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

export function surveyOf(codebase: Codebase): Survey {
  const whole = <Answer>(answer: Answer): Answer => {
    const [unread] = codebase.files.unreadable;
    return unread === undefined ? answer : refuse(`${shown(unread)} cannot be read`);
  };
  const modelOf = (path: string): Model => {
    const model = codebase.files.modelOf(path);
    return typeof model === 'string' ? refuse(model) : model;
  };
  const readersOf = (model: Model, name: string): Trace => {
    if (!codebase.files.paths.has(model.path)) refuse('its file is ignored, so its importers are out of sight');
    const trace = whole(new Trace(codebase, model, name));
    return trace.doubts[0] === undefined ? trace : refuse(trace.doubts[0]);
  };
  return {
    readersOf,
    usesOfExport(model, name) {
      const { uses, inMarkup } = readersOf(model, name);
      return inMarkup[0] ? refuse(`the markup of ${shown(inMarkup[0].model.path)} may use it`) : uses;
    },
    isPublished: (model, name) =>
      [...whole(new Trace(codebase, model, name)).offeredBy].some((path) => codebase.packages.isEntryPoint(path)),
    filesMentioning(word) {
      const { files } = codebase;
      return whole([...files.paths].filter((path) => files.mentions(path, word))).map(modelOf);
    },
    leadsBack({ path }, specifier) {
      const { sure, possible } = codebase.graph.targetsOf(path, specifier);
      return whole(codebase.graph.reaches([...sure, ...possible], path, ({ takes }) => takes !== 'types'));
    },
    dependsOn: (importer, imported) => whole(codebase.graph.reaches([importer.path], imported.path)),
    hasWeakRef: (model) => knowsWeakRef(model.path, isTypeScript(model), codebase.resolver.configsOf(model.path)[0]),
  };
}
