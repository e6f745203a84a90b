export let revision = 0;

export async function save(write) {
  const previous = revision++;
  try {
    await write(revision);
  } catch {
    revision = previous;
  }
  return revision;
}
