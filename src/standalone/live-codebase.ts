import { existsSync } from 'node:fs';
import type { Settings } from '../model/settings.js';
import type { Codebase } from '../project/codebase.js';
import { openCodebase, projectRootOf } from './codebase.js';
import { readText, statOf } from './files/read.js';
import { DiskTree } from './files/tree.js';
import { Models } from './models.js';
import { Workspace } from './workspace.js';
import path from 'node:path';

/** A larger project is not looked over again for each file of one run. */
const FEW_FILES = 50;
const TRUSTED_FOR_MS = 3000;

/** The resolver reads these by itself. */
const CONFIG_FILE = /(?:package|[jt]sconfig[^\\/]*)\.json$/;

function stampOf(file: string): string {
  const stats = statOf(file);
  return stats ? [stats.mtimeMs, stats.ctimeMs, stats.size].join() : '';
}

/** A repository in a process that may live for days, while its files change. */
class LiveCodebase {
  readonly #root: string;
  readonly #models = new Models();
  readonly #workspace: Workspace;
  /** For each file that has been read, its state at the time. */
  readonly #stamps = new Map<string, string>();
  readonly #askers = new Set<string>();
  #codebase: Codebase | undefined;
  /** Which files there were at the last look, and the state of the config files among them. */
  #layout: readonly string[] = [];
  #lookedAt = 0;

  constructor(root: string, settings: Settings) {
    this.#root = root;
    const read = (file: string): string => {
      this.#stamps.set(file, stampOf(file));
      return readText(file);
    };
    this.#workspace = new Workspace(read, settings, this.#models);
  }

  /** A run over many files asks once for each. A file that asks again is in an editor. */
  openFor(file: string): Codebase {
    const isRecent = !this.#askers.has(file) && performance.now() - this.#lookedAt < TRUSTED_FOR_MS;
    if (!this.#codebase || !isRecent || this.#layout.length <= FEW_FILES) this.#codebase = this.#lookAgain();
    this.#askers.add(file);
    this.#models.trim();
    return this.#codebase;
  }

  /** What has been worked out about the project is kept for as long as no file has changed. */
  #lookAgain(): Codebase {
    const tree = new DiskTree();
    const layout = tree.under(this.#root).map(({ path: file }) => file + (CONFIG_FILE.test(file) ? stampOf(file) : ''));
    const changed = [...this.#stamps].filter(([file, stamp]) => stampOf(file) !== stamp);
    for (const [file] of changed) {
      this.#workspace.forget(file);
      this.#stamps.delete(file);
    }
    const isSame = changed.length === 0 && layout.join('\0') === this.#layout.join('\0');
    this.#layout = layout;
    this.#askers.clear();
    this.#lookedAt = performance.now();
    return (isSame ? this.#codebase : undefined) ?? openCodebase(this.#workspace, this.#root, tree);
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
