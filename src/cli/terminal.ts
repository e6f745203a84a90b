import path from 'node:path';
import picocolors from 'picocolors';

export type Colours = ReturnType<typeof picocolors.createColors>;

export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(
    !process.env.NO_COLOR && process.env.TERM !== 'dumb' && Boolean(stream.isTTY as unknown),
  );
}

/** Keeps the control characters in users' code and file names from acting on the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');

export function shownPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return printable(relative.startsWith(`..${path.sep}..${path.sep}`) ? file : relative || '.');
}

export const counted = (count: number, noun: string): string => `${String(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A line on standard error that shows how far a long run is. It stays away from pipes and short runs. */
export class Progress {
  readonly #verb: string;
  readonly #total: number;
  #nextAt = performance.now() + 500;
  #isShown = false;

  constructor(verb: string, total: number) {
    this.#verb = verb;
    this.#total = total;
  }

  show(done: number): void {
    if (performance.now() < this.#nextAt || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    this.#nextAt = performance.now() + 100;
    this.#isShown = true;
    process.stderr.write(`\r${this.#verb} ${String(done)} of ${counted(this.#total, 'file')}`);
  }

  end(): void {
    if (this.#isShown) process.stderr.write('\r\x1b[K');
  }
}
