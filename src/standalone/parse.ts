import { type ParseResult, type ParserOptions, parseSync, rawTransferSupported, visitorKeys } from 'oxc-parser';
import { buildModel, type Model } from '../model/model.js';
import { isComponentFile, scriptsOf } from '../model/scripts.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { endOf, startOf, type TSESTree } from '../model/syntax.js';
import { parseWithBabel, type Tree } from './babel.js';
import { LazyScopes } from './lazy-scopes.js';
import { checkRoomFor, spareAddressSpace } from './limits.js';
import { checkNesting } from './nesting.js';
import { positionsIn } from './positions.js';
import { isStackOverflow, SourceError, TOO_DEEP } from './source-error.js';

export { SourceError };

type Language = NonNullable<ParserOptions['lang']>;

/** Raw transfer is three times as fast, but reserves gigabytes of address space, which a system may deny. */
let usesRawTransfer: boolean | undefined;

/** A component's text with all but its scripts blanked, so that offsets stay as they are. */
function codeOf(path: string, text: string): string {
  let code = '';
  for (const script of scriptsOf(path, text)) {
    // An empty block keeps two scripts apart. A `;` would become the end of the statement before it.
    code = `${code}{}`.padEnd(startOf(script)) + text.slice(startOf(script), endOf(script)) + '\n';
  }
  return code;
}

function languageOf(path: string, text: string): Language {
  if (/\.d\.(?:[cm]?|\w+\.)ts$/.test(path)) return 'dts';
  const scripts = scriptsOf(path, text).filter((script) => script.isTypeScript);
  return scripts.length === 0 ? 'jsx' : scripts.some((script) => script.hasJsx) ? 'tsx' : 'ts';
}

function parse(code: string, lang: Language, sourceType: 'module' | 'commonjs'): ParseResult {
  const options = { lang, sourceType, astType: 'ts', range: true, preserveParens: false } as const;
  usesRawTransfer ??= rawTransferSupported() && spareAddressSpace() === Infinity;
  try {
    return parseSync('source', code, { ...options, rawTransfer: usesRawTransfer });
  } catch (error) {
    if (!usesRawTransfer || isStackOverflow(error)) throw error;
    usesRawTransfer = false;
    return parseSync('source', code, options);
  }
}

const faultOffsetOf = ({ errors }: ParseResult): number => (errors[0] ? (errors[0].labels[0]?.start ?? 0) : Infinity);

function causeOf({ errors }: ParseResult, code: string, lang: Language): string {
  if (code.includes('\0')) return 'it is not text';
  if (lang === 'jsx' && /^[\s/*]*@(?:no)?flow\b/m.test(code)) return 'it is written in Flow, which is not supported';
  if (lang === 'jsx' && parse(code, 'tsx', 'module').errors.length === 0) {
    return 'it has type annotations but is not TypeScript, and Flow is not supported';
  }
  return `syntax error: ${errors[0]?.message ?? ''}`;
}

/** Rules on optional parameters that only the type checker holds to. Bundlers strip the types, and run the code. */
const ONLY_FOR_CHECKER = /\bTS\(101[56]\)/;

const isRunnable = ({ errors }: ParseResult): boolean =>
  errors.every(({ codeframe }) => ONLY_FOR_CHECKER.test(codeframe?.trimStart().split('\n')[0] ?? ''));

const asTree = ({ program, comments }: ParseResult): Tree => ({
  program: program as unknown as TSESTree.Program,
  comments: comments.map(({ start, end, value }) => ({ range: [start, end] as const, value })),
  visitorKeys,
});

function treeOf(path: string, text: string): Tree {
  checkRoomFor(text);
  const [code, lang] = [isComponentFile(path) ? codeOf(path, text) : text, languageOf(path, text)];
  checkNesting(code, lang);
  const strict = parse(code, lang, 'module');
  if (isRunnable(strict)) return asTree(strict);
  const loose = parse(code, lang, 'commonjs');
  if (loose.errors.length === 0) return asTree(loose);
  const proposed = lang === 'jsx' ? parseWithBabel(code) : undefined;
  if (proposed) return proposed;
  // The reading that got further is the one that the author meant.
  const meant = faultOffsetOf(loose) > faultOffsetOf(strict) ? loose : strict;
  throw new SourceError(causeOf(meant, code, lang), positionsIn(text)(faultOffsetOf(meant)));
}

/** Builds the model of a file outside ESLint. `text` has no byte-order mark. */
export function parseModel(path: string, text: string, settings: Settings = DEFAULT_SETTINGS): Model {
  try {
    const tree = treeOf(path, text);
    return buildModel({ path, text, ...tree, scopes: new LazyScopes(tree), settings });
  } catch (error) {
    throw isStackOverflow(error) ? new SourceError(TOO_DEEP) : error;
  }
}
