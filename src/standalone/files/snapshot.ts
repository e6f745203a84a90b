import { existsSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../model/memo.js';
import { TOO_LARGE } from '../limits.js';
import { asSourceError, SourceError } from '../source-error.js';
import { decode } from './encoding.js';
import { isInside } from './folders.js';
import { fieldsOf, git, GitError, indexEntries, isRegular, readBlobs } from './git.js';
import type { Listed } from './listing.js';
import { readBytes } from './read.js';
import type { Tree } from './tree.js';

/** A repository's index, or one of its commits. */
export interface Revision {
  readonly root: string;
  readonly commit?: string;
}

function blobsOfCommit(root: string, commit: string): Map<string, string> {
  const entries = fieldsOf(git(root, ['ls-tree', '-r', '-z', '--full-tree', commit])).map((field) => {
    // <mode> <type> <blob>\t<name>
    const tab = field.indexOf('\t');
    return { mode: field, blob: field.slice(field.lastIndexOf(' ', tab) + 1, tab), name: field.slice(tab + 1) };
  });
  return new Map(entries.filter(isRegular).map(({ name, blob }) => [path.join(root, name), blob]));
}

/** The files of a revision. Those that are the same on the disk are read from there, which is faster. */
export class Snapshot implements Tree {
  readonly revision: Revision;
  readonly #blobs: ReadonlyMap<string, string>;
  readonly #onDisk = new Map<string, string>();
  /** The files to get from git, by extension, so that a look at the sources does not fetch the images too. */
  readonly #differing: ReadonlyMap<string, string[]>;
  readonly #fetched = new Map<string, Map<string, Buffer>>();

  constructor({ root, commit }: Revision) {
    const staged = new Map<string, string>();
    for (const { name, tag, blob } of indexEntries(root, ['--modified']).filter(isRegular)) {
      const file = path.join(root, name);
      staged.set(file, blob);
      if (tag === 'H') this.#onDisk.set(file, blob);
      else this.#onDisk.delete(file);
    }
    this.revision = { root, commit };
    this.#blobs = commit === undefined ? staged : blobsOfCommit(root, commit);
    this.#differing = groupBy(
      [...this.#blobs.keys()].filter((file) => this.differs(file)),
      (file) => path.extname(file),
    );
  }

  has(file: string): boolean {
    return this.#blobs.has(file);
  }

  /** Whether the disk may hold something else in the file's place. */
  differs(file: string): boolean {
    return this.#blobs.get(file) !== this.#onDisk.get(file);
  }

  under(folder: string): Listed[] {
    return [...this.#blobs.keys()].filter((file) => isInside(folder, file)).map((file) => ({ path: file }));
  }

  allUnder(root: string): Listed[] {
    return this.under(root);
  }

  isOffDisk(file: string): boolean {
    return this.has(file) && this.differs(file) && !existsSync(file);
  }

  read(file: string): string {
    try {
      return decode(this.#bytesOf(file)).text;
    } catch (error) {
      throw error instanceof GitError ? new SourceError(error.message) : asSourceError(error);
    }
  }

  salvage(file: string): Buffer | undefined {
    try {
      return this.has(file) ? this.#bytesOf(file) : Buffer.of();
    } catch {
      return undefined;
    }
  }

  #bytesOf(file: string): Buffer {
    const blob = this.#blobs.get(file);
    if (blob === undefined && isInside(this.revision.root, file)) throw new SourceError('git does not have it');
    if (blob === undefined || !this.differs(file)) return readBytes(file);
    const bytes = this.#fetch(path.extname(file)).get(blob);
    if (!bytes) throw new SourceError(TOO_LARGE);
    return bytes;
  }

  #fetch(extension: string): Map<string, Buffer> {
    const wanted = (): string[] =>
      (this.#differing.get(extension) ?? []).flatMap((file) => this.#blobs.get(file) ?? []);
    const fetched = this.#fetched.get(extension) ?? readBlobs(this.revision.root, wanted());
    this.#fetched.set(extension, fetched);
    return fetched;
  }
}
