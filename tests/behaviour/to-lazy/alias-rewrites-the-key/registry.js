export const spawned = [];
const tags = { stable: '4.2.0', next: '5.0.0-rc' };

export async function resolveTag(name) {
  await new Promise((done) => setTimeout(done, 2));
  return tags[name] ?? name;
}

export async function spawnRuntime(version) {
  spawned.push(version);
  await new Promise((done) => setTimeout(done, 3));
  return { run: (job) => `${job} on ${version}` };
}
