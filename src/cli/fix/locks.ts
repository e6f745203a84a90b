import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { nearestWith, slashed } from '../../standalone/files/folders.js';
import { fieldsOf, git } from '../../standalone/files/git.js';
import { shownPath } from '../terminal.js';

function isWritable(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    accessSync(path.dirname(file), constants.W_OK);
    return (statSync(file).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** The files whose content is in the index. `H` leaves out those that git was told not to look at. */
function restorableIn(repository: string): Set<string> | Error {
  try {
    const tracked = fieldsOf(git(repository, ['ls-files', '-z', '-v'])).filter((entry) => entry.startsWith('H '));
    const unstaged = new Set(fieldsOf(git(repository, ['diff', '--name-only', '--no-renames', '-z'])));
    return new Set(tracked.map((entry) => entry.slice(2)).filter((name) => !unstaged.has(name)));
  } catch (error) {
    return error as Error;
  }
}

/** Tells why a file must not be rewritten, if it must not. */
export function createLocks(allowDirty: boolean): (file: string) => string | undefined {
  const restorable = new Map<string, Set<string> | Error>();
  return (file) => {
    if (!isWritable(file)) return `${shownPath(file)} or its folder is read-only`;
    const repository = allowDirty ? undefined : nearestWith('.git', path.dirname(file));
    if (repository === undefined) return undefined;
    const names = restorable.get(repository) ?? restorableIn(repository);
    restorable.set(repository, names);
    if (names instanceof Error) return `its state in git is unknown (${names.message}); pass --allow-dirty to go on`;
    if (names.has(slashed(repository, file))) return undefined;
    return `${shownPath(file)} has changes that git could not restore; stage them, or pass --allow-dirty`;
  };
}
