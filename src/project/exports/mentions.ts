import { membersNamed } from '../../model/accesses.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { endOf, keyOf, startOf, T } from '../../model/syntax.js';
import { isGlobalNamed } from '../../model/variables.js';
import type { Codebase } from '../codebase.js';
import { escapeRegExp, shown, stemOf } from '../files.js';
import { ANYTHING, loadsIn } from '../loads.js';
import { Importer } from './importer.js';
import { expressionsIn, markupOf } from './markup.js';
import { namesByPath } from './named-paths.js';
import { exportsOf } from './own-exports.js';
import { mayLeadTo, type Offer, type Trace } from './trace.js';
import { otherFilesOf } from './tracked.js';

const PROSE = /\.(?:md|txt|rst|adoc)$|[\\/](?:README|CHANGELOG|LICEN[CS]E|NOTICE|AUTHORS)$/i;
/** Kinds in which a word cannot be a variable. */
const DATA =
  /\.(?:json[c5]?|ya?ml|toml|lock|csv|tsv|po|pot|xlf|xliff|properties|css|s[ac]ss|less|sql|prisma|graphql)$/i;
const FENCED = /^ *(`{3,}|~{3,})[^]*?^ *\1/gm;

const wordPattern = (word: string): RegExp => new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`);
/** Where it could be a variable: not a member, and not a part of a path or string. */
const barePattern = (word: string): RegExp => new RegExp(`(?<![\\w$/]|[^.]\\.)${escapeRegExp(word)}(?![\\w$])`);

const has = (text: string, word: string): boolean => text.includes(word) && wordPattern(word).test(text);

/** The tracked files, prose and data aside, that have a word or cannot be searched for it. */
export function trackedMentioning(codebase: Codebase, word: string): string[] {
  const { files } = codebase;
  const others = [...otherFilesOf(codebase)].filter(
    ([path, text]) => !PROSE.test(path) && !DATA.test(path) && (text === undefined || has(text, word)),
  );
  return [...[...files.paths].filter((path) => has(files.textOf(path), word)), ...others.map(([path]) => path)];
}

/** Whether the file uses a name that it neither declares nor imports, as one does under automatic imports. */
function usesUndeclared(model: Model, word: string): boolean {
  const isFree = model.scopes.scopes.some(({ references }) =>
    references.some((reference) => reference.isValueReference && isGlobalNamed(model, reference.identifier, word)),
  );
  if (isFree || !wordsInMarkup(model).has(word)) return isFree;
  if (model.scripts.some((script) => barePattern(word).test(model.textOf(script)))) return false;
  const markup = markupOf(model);
  return expressionsIn(model, markup).some((span) => barePattern(word).test(markup.slice(startOf(span), endOf(span))));
}

/**
 * Accounts for every tracked file that mentions an export, beyond the loads that a trace has followed.
 *
 * A source is accounted for if it declares the name, or takes it from an object or from another module. Any other file
 * is if it has no import that could lead to the module; and where the export is to change its form, only if it is also
 * prose or data.
 */
export class Mentions {
  readonly #codebase: Codebase;
  readonly #trace: Trace;
  readonly #changesForm: boolean;

  constructor(codebase: Codebase, trace: Trace, changesForm: boolean) {
    this.#codebase = codebase;
    this.#trace = trace;
    this.#changesForm = changesForm;
  }

  /** The first mention that is not accounted for, as a reason to refuse. */
  unexplained(): string | undefined {
    const { files } = this.#codebase;
    const texts = [
      ...[...files.paths].map((path) => [path, files.textOf(path)] as const),
      ...otherFilesOf(this.#codebase),
    ];
    for (const offer of this.#trace.offers) {
      const modules = [offer.path, ...this.#namesakesOf(offer)];
      for (const [path, text] of texts) {
        const doubt = text === undefined ? 'cannot be read' : this.#doubtIn(path, text, offer, modules);
        if (doubt !== undefined) return `${shown(path)} ${doubt}`;
      }
    }
    return undefined;
  }

  #doubtIn(path: string, whole: string, offer: Offer, modules: readonly string[]): string | undefined {
    const isProse = PROSE.test(path);
    const text = isProse && !this.#changesForm ? whole.replace(FENCED, '') : whole;
    const isSource = this.#codebase.files.paths.has(path);
    const isMentioned = offer.name !== 'default' && has(text, offer.name);
    const member = isMentioned && !isSource ? offer.name : undefined;
    const named = (isProse || !(isMentioned || this.#changesForm) ? [] : modules).find(
      (module) => module !== path && namesByPath(this.#codebase, path, text, module, member),
    );
    if (named !== undefined) return `names ${shown(named)} other than to import it, and may load or replace it`;
    return isSource
      ? this.#doubtInSource(path, text, offer, isMentioned)
      : this.#doubtInOther(path, text, offer, isMentioned);
  }

  #doubtInSource(path: string, text: string, offer: Offer, isMentioned: boolean): string | undefined {
    const word = offer.name === 'default' ? stemOf(offer.path) : offer.name;
    const isStrict = isMentioned && this.#changesForm;
    if (!isStrict && (word in globalThis || !text.includes(word) || !barePattern(word).test(text))) return undefined;
    const model = this.#codebase.sources.modelOf(path);
    if (typeof model === 'string') return isStrict ? `mentions \`${word}\` and cannot be parsed (${model})` : undefined;
    if (usesUndeclared(model, word))
      return `uses \`${word}\` without importing it, perhaps through an automatic import`;
    if (!isStrict) return undefined;
    const inType = new RegExp(`\\btypeof [^}]*${wordPattern(word).source}`);
    if (model.comments.some(({ value }) => value.startsWith('*') && inType.test(value))) {
      return `may take the type of \`${word}\` in a comment`;
    }
    const loader = this.#takesFromUnknown(model, word) ? this.#blindLoader(word) : undefined;
    return loader === undefined
      ? undefined
      : `may take \`${word}\` from a module that ${shown(loader)} loads by a computed name`;
  }

  #doubtInOther(path: string, text: string, offer: Offer, isMentioned: boolean): string | undefined {
    const isInert = PROSE.test(path) || DATA.test(path);
    if (isMentioned && this.#changesForm && !isInert) return `mentions \`${offer.name}\`, and cannot be followed`;
    if (!isMentioned && !text.includes(stemOf(offer.path))) return undefined;
    const imports = this.#codebase.graph
      .edgesIn(path, text)
      .some((edge) =>
        mayLeadTo(edge, offer.path)
          ? isMentioned || edge.takes === 'module' || offer.name === 'default'
          : isMentioned && edge.isOpen && !isInert,
      );
    return imports ? 'may import it, and cannot be followed' : undefined;
  }

  /** Other modules with an export of that name, which a configuration could put in the module's place. */
  #namesakesOf({ name }: Offer): string[] {
    if (!this.#changesForm || name === 'default') return [];
    const { files, sources } = this.#codebase;
    return [...files.paths].filter((path) => {
      const model = has(files.textOf(path), name) ? sources.modelOf(path) : '';
      return typeof model !== 'string' && exportsOf(model).some((exported) => exported.name === name);
    });
  }

  #takesFromUnknown(model: Model, word: string): boolean {
    const followed = this.#trace.uses.filter((use) => use.model.path === model.path);
    const keys = model
      .nodes(T.ObjectPattern)
      .flatMap(({ properties }) => properties.filter((part) => keyOf(part) === word));
    return [...membersNamed(model, word).filter(({ object }) => object.type !== T.ThisExpression), ...keys].some(
      (node) => !followed.some((use) => startOf(use.copiedBy ?? use.node) === startOf(node)),
    );
  }

  /** A file that loads what could be any module, and hands it on. */
  #blindLoader(word: string): string | undefined {
    const { files, graph, sources } = this.#codebase;
    return [...files.paths].find((path) => {
      const model =
        graph.edgesFrom(path).some(({ isOpen, takes }) => isOpen && takes === 'module') && sources.modelOf(path);
      if (typeof model !== 'object') return false;
      return loadsIn(model)
        .filter(({ kind, specifier }) => kind !== 'mock' && specifier.includes(ANYTHING))
        .filter(({ specifier }) => graph.targetsOf(path, specifier).isOpen)
        .some((load) => new Importer(model, false).followLoad(load, [word]).doubts.length > 0);
    });
  }
}
