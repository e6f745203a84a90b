import { existsSync, readFileSync } from 'node:fs';

export type Json = Readonly<Record<string, unknown>>;

const STRING = String.raw`("(?:\\.|[^"\\])*")`;
const COMMENT = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?\*/|^\uFEFF`, 'g');
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, 'g');

export const asJson = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});

function parseStrictly(text: string): Json | undefined {
  try {
    return asJson(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** A `package.json` or `tsconfig.json`, which may have comments. Nothing if it is malformed. */
export function parseJson(text: string): Json | undefined {
  if (text === '') return undefined;
  return parseStrictly(text) ?? parseStrictly(text.replace(COMMENT, '$1').replace(TRAILING_COMMA, '$1'));
}

/** Nothing if the file is missing or malformed. */
export function readJson(path: string): Json | undefined {
  try {
    return existsSync(path) ? parseJson(readFileSync(path, 'utf8')) : undefined;
  } catch {
    return undefined;
  }
}

/** Every string in a value, however deep. */
export const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(asJson(value)).flatMap(stringsIn);
