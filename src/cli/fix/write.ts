import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import path from 'node:path';
import { shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';

export interface Write {
  /** A real path, so that links to the file stay links. */
  readonly path: string;
  /** What the rewrite started from. Missing for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

function copyOwnership(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, mode);
}

/** Writes the bytes beside `file`, from where a rename puts them in its place in one step. */
function writeBeside(file: string, bytes: Buffer, leftovers: string[]): string {
  const temporary = path.join(path.dirname(file), `.singletons-${randomUUID()}.tmp`);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const descriptor = fs.openSync(temporary, 'wx');
  leftovers.push(temporary);
  try {
    if (stats) copyOwnership(descriptor, stats);
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  return temporary;
}

function checkUnchanged({ path: file, before }: Write): void {
  const isSame = before ? before.equals(fs.readFileSync(file)) : !fs.lstatSync(file, { throwIfNoEntry: false });
  if (!isSame) throw new Error(`${shownPath(file)} changed while it was being rewritten`);
}

/** Writes every file or none. */
export function writeAll(writes: readonly Write[]): void {
  const leftovers: string[] = [];
  const landed: Write[] = [];
  // With a listener, a signal waits until this synchronous work has ended.
  const postpone = (): void => undefined;
  process.on('SIGINT', postpone).on('SIGTERM', postpone);
  try {
    const staged = writes.map((write) => ({ write, temporary: writeBeside(write.path, write.after, leftovers) }));
    writes.forEach(checkUnchanged);
    for (const { write, temporary } of staged) {
      fs.renameSync(temporary, write.path);
      landed.push(write);
    }
  } catch (error) {
    for (const { path: file, before } of landed) {
      if (before) fs.renameSync(writeBeside(file, before, leftovers), file);
      else fs.rmSync(file);
    }
    throw new UsageError(`Nothing was written: ${(error as Error).message}`);
  } finally {
    for (const file of leftovers) fs.rmSync(file, { force: true });
    process.off('SIGINT', postpone).off('SIGTERM', postpone);
  }
}
