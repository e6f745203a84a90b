import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Settings } from '../model/settings.js';
import { Codebase } from '../project/codebase.js';
import { projectRootOf, readText, sourcesIn, sourcesUnder } from './codebase.js';
import { Workspace } from './workspace.js';

/** A larger project is not looked over again for each file of one run. */
const FEW_FILES = 200;
const TRUSTED_FOR_MS = 3000;

function stampOf(file: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    return [mtimeMs, ctimeMs, size].join();
  } catch {
    return '';
  }
}

/** A repository in a process that may live for days, while its files change. */
class LiveCodebase {
  readonly #root: string;
  readonly #workspace: Workspace;
  /** For each file that has been read, its state at the time. */
  readonly #stamps = new Map<string, string>();
  readonly #askers = new Set<string>();
  #codebase: Codebase | undefined;
  #openedAt = 0;

  constructor(root: string, settings: Settings) {
    this.#root = root;
    this.#workspace = new Workspace((file) => {
      this.#stamps.set(file, stampOf(file));
      return readText(file);
    }, settings);
  }

  /** A run over many files asks once for each. A file that asks again is in an editor. */
  openFor(file: string): Codebase {
    const isRecent = !this.#askers.has(file) && performance.now() - this.#openedAt < TRUSTED_FOR_MS;
    if (!this.#codebase || !isRecent || this.#codebase.files.paths.size <= FEW_FILES) this.#codebase = this.#reopen();
    this.#askers.add(file);
    return this.#codebase;
  }

  #reopen(): Codebase {
    for (const [file, stamp] of this.#stamps) {
      if (stampOf(file) === stamp) continue;
      this.#workspace.forget(file);
      this.#stamps.delete(file);
    }
    this.#askers.clear();
    this.#openedAt = performance.now();
    return new Codebase(sourcesIn(this.#workspace, this.#root, () => sourcesUnder(this.#root).sort()));
  }
}

const live = new Map<string, LiveCodebase>();

/** The repository around a file, as it is on the disk now. Nothing for a text that has no place there. */
export function liveCodebaseAround(file: string, settings: Settings): Codebase | undefined {
  if (!path.isAbsolute(file) || !existsSync(path.dirname(file))) return undefined;
  const root = projectRootOf(file);
  const key = JSON.stringify([root, settings]);
  const known = live.get(key) ?? new LiveCodebase(root, settings);
  live.set(key, known);
  return known.openFor(file);
}
