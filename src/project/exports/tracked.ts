import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Codebase } from '../codebase.js';
import type { Sources } from '../files.js';

/** As git tells: by a zero near the start. UTF-16 has one in every other byte. */
function isBinary(descriptor: number): boolean {
  const buffer = Buffer.alloc(8000);
  const start = buffer.toString('latin1', 0, readSync(descriptor, buffer, 0, buffer.length, 0));
  return start.includes('\0') && !/^(?:\xff\xfe|\xfe\xff|(?:\0[^\0]){4}|(?:[^\0]\0){4})/.test(start);
}

/** The host reads what is not on the disk. Asked for every file, it would keep each picture and film in memory. */
function searchableText(sources: Sources, path: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return isBinary(descriptor) ? '' : readFileSync(descriptor, 'utf8').replaceAll('\0', '');
  } catch {
    return sources.textOf(path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const others = new WeakMap<Codebase, ReadonlyMap<string, string | undefined>>();

/** The text of each tracked file that is not a source of the project. Nothing for one that cannot be read. */
export function otherFilesOf(codebase: Codebase): ReadonlyMap<string, string | undefined> {
  const { sources, files } = codebase;
  const known =
    others.get(codebase) ??
    new Map(
      sources.listAll().flatMap((path) => (files.paths.has(path) ? [] : [[path, searchableText(sources, path)]])),
    );
  others.set(codebase, known);
  return known;
}
