import { analyze } from '@typescript-eslint/scope-manager';
import { type ParserOptions, parseSync, visitorKeys } from 'oxc-parser';
import { buildModel, type Model } from '../model/model.js';
import { isComponentFile, scriptsOf } from '../model/scripts.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { endOf, startOf, type TSESTree } from '../model/syntax.js';
import { positionsIn } from './positions.js';
import { SourceError } from './source-error.js';

export { SourceError };

/** A component's text with all but its scripts blanked, so that offsets stay as they are. */
function codeOf(path: string, text: string): string {
  let code = '';
  for (const script of scriptsOf(path, text)) {
    code = `${code};`.padEnd(startOf(script)) + text.slice(startOf(script), endOf(script)) + '\n';
  }
  return code;
}

function languageOf(path: string, text: string): ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/.test(path)) return 'dts';
  if (path.endsWith('.tsx') || (isComponentFile(path) && /<script\b[^>]*\blang=["']tsx/.test(text))) return 'tsx';
  return scriptsOf(path, text).some((script) => script.isTypeScript) ? 'ts' : 'jsx';
}

/** Builds the model of a file outside ESLint. `text` has no byte-order mark. */
export function parseModel(path: string, text: string, settings: Settings = DEFAULT_SETTINGS): Model {
  const code = isComponentFile(path) ? codeOf(path, text) : text;
  const options = {
    lang: languageOf(path, text),
    astType: 'ts',
    range: true,
    preserveParens: false,
    rawTransfer: true,
  } as const;
  let parsed = parseSync(path, code, { ...options, sourceType: 'module' });
  if (parsed.errors.length > 0) {
    const loose = parseSync(path, code, { ...options, sourceType: 'commonjs' });
    if (loose.errors.length === 0) parsed = loose;
  }
  const [error] = parsed.errors;
  if (error) throw new SourceError(error.message, positionsIn(text)(error.labels[0]?.start ?? 0));

  const program = parsed.program as unknown as TSESTree.Program;
  const scopes = analyze(program, { sourceType: 'module', lib: [], jsxPragma: null, childVisitorKeys: visitorKeys });
  const comments = parsed.comments.map(({ start, end, value }) => ({ range: [start, end] as const, value }));
  return buildModel({ path, text, program, comments, scopes, visitorKeys, settings });
}
