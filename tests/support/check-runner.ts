import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Folder } from './command.js';

/** Runs the checks of behaviour cases, each with modules and globals that no other check has touched. */
export class CheckRunner {
  readonly #links = new Folder();
  #runs = 0;
  #thread;

  /** Why the check `name` of the case in `folder` of an app fails. Nothing if it passes. */
  async failureOf(app, folder, name) {
    // Node loads a module once for each path, so a new link to the app gives new modules.
    const link = this.#links.path(String(this.#runs++));
    symlinkSync(app.root, link, 'junction');
    const script = path.join(import.meta.dirname, 'run-check.js');
    this.#thread ??= new Worker(script, { execArgv: ['--preserve-symlinks'], stdout: true, stderr: true });
    this.#thread.postMessage({ folder: path.join(link, folder), name });
    const { failure, isIdle } = await this.#outcome();
    if (!isIdle) await this.#endThread();
    return failure;
  }

  async close() {
    await this.#endThread();
    this.#links.remove();
  }

  async #outcome() {
    const waiting = new AbortController();
    const next = async (event) => (await once(this.#thread, event, waiting))[0];
    const ended = async () => ({
      failure: `the thread ended with ${await next('exit')}: ${this.#thread.stderr.read()}`,
    });
    try {
      return await Promise.race([next('message'), ended()]);
    } catch (error) {
      return { failure: String(error?.stack ?? error) };
    } finally {
      waiting.abort();
    }
  }

  async #endThread() {
    await this.#thread?.on('error', () => undefined).terminate();
    this.#thread = undefined;
  }
}
