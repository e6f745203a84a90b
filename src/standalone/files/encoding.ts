import { isUtf8 } from 'node:buffer';
import { SourceError } from '../source-error.js';

export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly charset: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
  readonly mark: Buffer;
}

const MARKS = [
  ['utf8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf16le', Buffer.of(0xff, 0xfe)],
  ['utf16be', Buffer.of(0xfe, 0xff)],
] as const;
const UTF32_MARKS = [Buffer.of(0xff, 0xfe, 0, 0), Buffer.of(0, 0, 0xfe, 0xff)];

const startsWith = (bytes: Buffer, mark: Buffer): boolean => mark.equals(bytes.subarray(0, mark.length));

/** Code opens with ASCII, so in UTF-16 without a mark every other byte of its start is zero. */
function unmarkedCharset(bytes: Buffer): Decoded['charset'] {
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  return zeros === 'x0x0' ? 'utf16le' : zeros === '0x0x' ? 'utf16be' : 'utf8';
}

/** Latin-1 stands in for every legacy code page: it gives each byte a character, so each is written back as it was. */
export function decode(bytes: Buffer): Decoded {
  if (UTF32_MARKS.some((mark) => startsWith(bytes, mark))) throw new SourceError('it is UTF-32; save it as UTF-8');
  const [charset, mark] = MARKS.find(([, known]) => startsWith(bytes, known)) ?? [unmarkedCharset(bytes), Buffer.of()];
  const body = bytes.subarray(mark.length);
  if (charset === 'utf8') {
    const actual = isUtf8(body) ? charset : 'latin1';
    return { text: body.toString(actual), charset: actual, mark };
  }
  if (body.length % 2 !== 0) throw new SourceError('it is UTF-16 that ends in the middle of a character');
  return { text: (charset === 'utf16be' ? Buffer.from(body).swap16() : body).toString('utf16le'), charset, mark };
}

/** The bytes of `text` in the encoding of the file that it replaces. Nothing if that cannot hold it. */
export function encode(text: string, { charset, mark }: Omit<Decoded, 'text'>): Buffer | undefined {
  if (charset === 'latin1' && /[\u0100-\uffff]/.test(text)) return undefined;
  const body = charset === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, charset);
  return Buffer.concat([mark, body]);
}
