import path from 'node:path';
import { Codebase } from '../project/codebase.js';
import type { Files, Sources } from '../project/files.js';
import { NO_TARGETS, Resolver, type Targets } from '../project/resolver.js';
import { FilteredFiles } from './word-filter.js';

const bare = (name: string): string => name.replace(/(?:\/index)?\.(?:[cm]?[jt]sx?|vue|svelte)$|\/index$/, '');

/** Whether a specifier spells the file's path, or the end of it after an alias. */
function spells(from: string, specifier: string, file: string): boolean {
  const slashed = (name: string): string => bare(name.replaceAll(path.sep, '/'));
  if (specifier.startsWith('.')) return slashed(path.resolve(path.dirname(from), specifier)) === slashed(file);
  return slashed(file).endsWith(`/${bare(specifier.replace(/^[@~#$][^/]*\/|^[@~#$]/, ''))}`);
}

/** A codebase that is searched often, and some of whose files may be missing on the disk, as after a rename. */
export class HostedCodebase extends Codebase {
  readonly #isOffDisk: (file: string) => boolean;
  #files: Files | undefined;
  #resolver: Resolver | undefined;

  constructor(sources: Sources, isOffDisk: (file: string) => boolean) {
    super(sources);
    this.#isOffDisk = isOffDisk;
  }

  override get files(): Files {
    return (this.#files ??= new FilteredFiles(this.sources));
  }

  override get resolver(): Resolver {
    const isOffDisk = this.#isOffDisk;
    return (this.#resolver ??= new (class extends Resolver {
      override targetsOf(from: string, specifier: string): Targets {
        const targets = super.targetsOf(from, specifier);
        if (targets.possible.length === 0) return targets;
        const sure = targets.possible.filter((file) => isOffDisk(file) && spells(from, specifier, file));
        return sure.length === 1 ? { ...NO_TARGETS, sure } : targets;
      }
    })(this.files, this.packages));
  }
}
