import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { SourceError, TOO_DEEP } from './source-error.js';

/** The native parser's stack holds this many levels of any kind, with room to spare. */
const SAFE_DEPTH = 2500;

const [BLANK, WORD, QUOTE, OPENER, CLOSER, SEPARATOR, OPERATOR] = [0, 1, 2, 3, 4, 5, 6];
const PATTERNS = [/\s/, /[\w$]/, /["']/, /[([{]/, /[)\]}]/, /[,;]/, /./];
const KINDS = Uint8Array.from({ length: 128 }, (_, code) =>
  PATTERNS.findIndex((pattern) => pattern.test(String.fromCharCode(code))),
);

/** The offset of the quote that ends a short string on the same line, or `start` if there is none. */
function endOfString(code: string, start: number): number {
  const quote = code[start];
  for (let at = start + 1; at < start + 200 && code[at] !== '\n'; at += code[at] === '\\' ? 2 : 1) {
    if (code[at] === quote) return at;
  }
  return start;
}

/**
 * Whether the tree could be too deep. Each word, operator and bracket may open a level that lasts until the next
 * separator or closing bracket. Comments and templates count as code, so this is only a reason to look closer.
 */
function mayBeTooDeep(code: string): boolean {
  const outer: number[] = [];
  let [depth, previous] = [0, BLANK];
  for (let at = 0; at < code.length && depth <= SAFE_DEPTH; at++) {
    const kind = KINDS[code.charCodeAt(at)] ?? WORD;
    if (kind === previous && kind <= WORD) continue;
    if (kind === OPERATOR || kind === WORD) depth++;
    else if (kind === OPENER) outer.push(++depth);
    else if (kind === CLOSER) depth = outer.pop() ?? depth;
    else if (kind === SEPARATOR) depth = outer[outer.length - 1] ?? 0;
    else if (kind === QUOTE) at = endOfString(code, at);
    previous = kind;
  }
  // These nest across separators: `if (a) b; else if ...` and `<p>a, <p>b, ...`.
  return (
    depth > SAFE_DEPTH || (code.length > 10 * SAFE_DEPTH && (code.match(/\belse\b|<\w/g)?.length ?? 0) > SAFE_DEPTH)
  );
}

const TRIAL = `
  const [parser, lang] = process.argv.slice(1);
  const code = require('node:fs').readFileSync(0, 'utf8');
  import(parser).then(({ parseSync }) => parseSync('trial', code, { lang }));
`;

/** The parser overflows its native stack without an error to catch, so doubtful code is tried in another process. */
export function checkNesting(code: string, lang: string): void {
  if (code.length <= SAFE_DEPTH || !mayBeTooDeep(code)) return;
  const parser = pathToFileURL(createRequire(import.meta.url).resolve('oxc-parser')).href;
  const { status } = spawnSync(process.execPath, ['-e', TRIAL, parser, lang], {
    input: code,
    cwd: tmpdir(),
    timeout: 20_000,
  });
  if (status !== 0) throw new SourceError(TOO_DEEP);
}
