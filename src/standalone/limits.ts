import { readFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { SourceError } from './source-error.js';

const MEGABYTE = 1024 * 1024;
export const MAX_BYTES = 10 * MEGABYTE;

export const TOO_LARGE = `it is too large (the limit is ${String(MAX_BYTES / MEGABYTE)} MB)`;

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new SourceError(TOO_LARGE);
}

/** The bytes of address space that `ulimit -v` leaves unused. Running out of them ends the process without an error. */
export function spareAddressSpace(): number {
  try {
    const limit = /^Max address space\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1];
    if (limit === undefined) return Infinity;
    return Number(limit) - 1024 * Number(/^VmSize:\s+(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  } catch {
    return Infinity;
  }
}

/** What a character of dense code takes as a tree with scopes, in bytes. */
const MEMORY_PER_CHARACTER = 200;

/** Refuses a text that is past the size limit, or that would exhaust the memory which this process may use. */
export function checkRoomFor(text: string): void {
  checkSize(text.length);
  if (text.length < MEGABYTE / 10) return;
  const room = Math.min(spareAddressSpace() / 3, getHeapStatistics().heap_size_limit);
  if (text.length * MEMORY_PER_CHARACTER > room)
    throw new SourceError('it is too large for the memory limit of this process');
}
