import { runtimeFor } from './runtimes.js';

export function runJobs(jobs) {
  return Promise.all(jobs.map(async ({ name, version }) => (await runtimeFor(version)).run(name)));
}
