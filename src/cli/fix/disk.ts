import { asSourceError } from '../../standalone/source-error.js';
import { decode, encode } from '../../standalone/files/encoding.js';
import { readBytes } from '../../standalone/files/read.js';
import { shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import type { Write } from './write.js';

export interface Change extends Write {
  readonly oldText: string | undefined;
  readonly newText: string;
}

/** Reads each file once and remembers its bytes, so that it is written back in its own encoding. */
export class Disk {
  readonly #bytes = new Map<string, Buffer>();

  read(file: string): string {
    try {
      const bytes = this.#bytes.get(file) ?? readBytes(file);
      this.#bytes.set(file, bytes);
      return decode(bytes).text;
    } catch (error) {
      throw asSourceError(error);
    }
  }

  changeTo(file: string, newText: string): Change {
    const before = this.#bytes.get(file);
    const old = before && decode(before);
    const after = old ? encode(newText, old) : Buffer.from(newText);
    if (!after)
      throw new UsageError(
        `Nothing was written: ${shownPath(file)} would need a character that its encoding lacks. Save it as UTF-8.`,
      );
    return { path: file, before, after, oldText: old?.text, newText };
  }
}
