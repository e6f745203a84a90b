import { isTypeScript, type Model } from '../model/model.js';
import type { Codebase } from '../project/codebase.js';
import { Mentions, trackedMentioning } from '../project/exports/mentions.js';
import type { Place, Readers, Use } from '../project/exports/readers.js';
import { isSubmodule } from '../project/exports/submodule.js';
import { Trace } from '../project/exports/trace.js';
import { isCheckedJavaScript } from '../project/checked-javascript.js';
import { otherFilesOf } from '../project/exports/tracked.js';
import { shown } from '../project/files.js';
import { asJson } from '../project/json.js';
import { knowsWeakRef } from '../project/compiler-options.js';
import { refuse } from './refusal.js';

export { type Place, type Readers, shown, type Use };

/** What a rewrite may ask about the other files. A question that cannot be answered in full throws a `Refusal`. */
export interface Survey {
  /**
   * Every expression in other files that stands for an export: `x`, `ns.x` or `require('./m').x`, through aliases and
   * barrels. Import and re-export clauses are not listed. `*` asks for uses of a CommonJS module as a whole.
   */
  usesOfExport(model: Model, name: string): Use[];
  /**
   * The same for a rewrite that changes the export's form. It also lists markup, which `usesOfExport` refuses, and
   * stand-ins, which that passes over, and it refuses any mention in a file that is neither a source nor plain data.
   */
  readersOf(model: Model, name: string): Readers;
  /** Whether code outside the project can import it: from a package that is not private, or from a submodule. */
  isPublished(model: Model, name: string): boolean;
  /** Every file, this one included, in whose text `word` occurs. */
  filesMentioning(word: string): Model[];
  /** Every source file whose text matches. */
  filesMatching(pattern: RegExp): Model[];
  /** A tracked file of any kind, other than these, in whose text `word` occurs. */
  otherMentioning(word: string, known: readonly Model[]): string | undefined;
  /** A tracked page or template whose text matches. */
  templateMatching(pattern: RegExp): string | undefined;
  /** The files that a specifier surely leads to. */
  filesLoadedAs(model: Model, specifier: string): Model[];
  /** Whether two files can be part of one program. */
  areLoadedTogether(one: Model, other: Model): boolean;
  /** Whether loading `specifier` from this file leads, through any imports, back to this file. */
  leadsBack(model: Model, specifier: string): boolean;
  /** Whether `importer` loads `imported`, through any chain of imports. True also where that cannot be told. */
  dependsOn(importer: Model, imported: Model): boolean;
  /** Whether the file is TypeScript, or JavaScript under `checkJs` or `@ts-check`. */
  isTypeChecked(model: Model): boolean;
  /** False where the file's TypeScript `lib` lacks `WeakRef`. */
  hasWeakRef(model: Model): boolean;
}

const TEMPLATE = /\.(?:html?|pug|ejs|hbs|handlebars|njk|mustache|astro|mdx)$/;
const LIBRARY_FIELDS = [
  'exports',
  'files',
  'module',
  'browser',
  'types',
  'typings',
  'publishConfig',
  'peerDependencies',
];
const APP_PACKAGERS = ['electron-builder', '@electron-forge/cli'];

export function surveyOf(codebase: Codebase): Survey {
  const whole = <Answer>(answer: Answer): Answer => {
    const [unread] = codebase.files.unreadable;
    return unread === undefined ? answer : refuse(`${shown(unread)} cannot be read`);
  };
  const modelOf = (path: string): Model => {
    const model = codebase.files.modelOf(path);
    return typeof model === 'string' ? refuse(model) : model;
  };
  /** An entry point that cannot be traced to its source is then no sign that anything is published. */
  const isApplication = (path: string): boolean => {
    const { main, ...manifest } = codebase.packages.of(path)?.manifest ?? {};
    if (LIBRARY_FIELDS.some((field) => field in manifest)) return false;
    // `npm init` writes this `main`, which says no more than none at all.
    return main === 'index.js' || APP_PACKAGERS.some((tool) => tool in asJson(manifest.devDependencies));
  };
  const sourcesWhere = (test: (path: string) => boolean): Model[] =>
    whole([...codebase.files.paths].filter(test)).map(modelOf);
  const traced = (model: Model, name: string, changesForm: boolean): Trace => {
    if (!codebase.files.paths.has(model.path)) refuse('its file is ignored, so its importers are out of sight');
    const trace = whole(new Trace(codebase, model, name));
    const doubt = trace.doubts[0] ?? new Mentions(codebase, trace, changesForm).unexplained();
    return doubt === undefined ? trace : refuse(doubt);
  };
  return {
    readersOf: (model, name) => traced(model, name, true),
    usesOfExport(model, name) {
      const { uses, inMarkup } = traced(model, name, false);
      return inMarkup[0] ? refuse(`the markup of ${shown(inMarkup[0].model.path)} may use it`) : uses;
    },
    isPublished: (model, name) =>
      isSubmodule(codebase.sources.root) ||
      whole(new Trace(codebase, model, name)).offers.some(({ path }) =>
        codebase.packages.isEntryPoint(path, !isApplication(path)),
      ),
    filesMentioning: (word) => sourcesWhere((path) => codebase.files.mentions(path, word)),
    filesMatching: (pattern) => sourcesWhere((path) => pattern.test(codebase.files.textOf(path))),
    otherMentioning: (word, known) =>
      trackedMentioning(codebase, word).find((path) => !known.some((model) => model.path === path)),
    templateMatching: (pattern) =>
      [...otherFilesOf(codebase)].find(
        ([path, text]) => TEMPLATE.test(path) && (text === undefined || pattern.test(text)),
      )?.[0],
    filesLoadedAs: ({ path }, specifier) => codebase.graph.targetsOf(path, specifier).sure.map(modelOf),
    areLoadedTogether: (one, other) => whole(codebase.graph.loadsTogether(one.path, other.path)),
    leadsBack({ path }, specifier) {
      const { sure, possible } = codebase.graph.targetsOf(path, specifier);
      return whole(codebase.graph.reaches([...sure, ...possible], path, ({ takes }) => takes !== 'types'));
    },
    dependsOn: (importer, imported) => whole(codebase.graph.reaches([importer.path], imported.path)),
    isTypeChecked: (model) => isTypeScript(model) || isCheckedJavaScript(model),
    hasWeakRef: (model) => knowsWeakRef(model.path, isTypeScript(model), codebase.resolver.configsOf(model.path)[0]),
  };
}
