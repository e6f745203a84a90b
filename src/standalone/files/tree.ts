import { readFileSync } from 'node:fs';
import { readBlobs, repositoryOf } from './git.js';
import { type Listed, Listing } from './listing.js';
import { readText } from './read.js';

/** One state of the files: the disk, git's index, or a commit. */
export interface Tree {
  /** The files of any kind below a folder. */
  under(folder: string): readonly Listed[];
  /** The same, and every other file that could use one of them, such as those of submodules. */
  allUnder(root: string): readonly Listed[];
  /** Throws a `SourceError` when it cannot. */
  read(file: string): string;
  /** For a file that `read` fails on: its bytes if they can be had, and no bytes if there is no such file. */
  salvage(file: string): Buffer | undefined;
  /** Whether the file is part of this tree and is missing on the disk, where resolvers look for it. */
  isOffDisk(file: string): boolean;
}

export class DiskTree implements Tree {
  readonly listing = new Listing();
  readonly read = readText;
  /** For each listed file that a sparse checkout leaves out, its repository and its blob. */
  readonly #absent = new Map<string, { root: string; blob: string }>();
  readonly #blobs = new Map<string, Map<string, Buffer>>();

  under(folder: string): readonly Listed[] {
    const found = this.listing.under(folder);
    const root = repositoryOf(folder) ?? folder;
    for (const { path, absentBlob } of found) if (absentBlob) this.#absent.set(path, { root, blob: absentBlob });
    return found;
  }

  allUnder(root: string): readonly Listed[] {
    return [...this.under(root), ...this.listing.besides(root)];
  }

  isOffDisk(file: string): boolean {
    return this.#absent.has(file);
  }

  salvage(file: string): Buffer | undefined {
    try {
      const absent = this.#absent.get(file);
      return absent ? this.#absentBlobsOf(absent.root).get(absent.blob) : readFileSync(file);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ENOENT' ? Buffer.of() : undefined;
    }
  }

  #absentBlobsOf(root: string): Map<string, Buffer> {
    const known = this.#blobs.get(root);
    if (known) return known;
    // If git fails, it is not asked again for each file.
    this.#blobs.set(root, new Map());
    const wanted = [...this.#absent.values()].filter((absent) => absent.root === root);
    const blobs = readBlobs(
      root,
      wanted.map(({ blob }) => blob),
    );
    this.#blobs.set(root, blobs);
    return blobs;
  }
}
