const seen = new Set<string>();
export function isDuplicate(id: string) {
  if (seen.has(id)) return true;
  seen.add(id);
  setTimeout(() => seen.delete(id), 300_000).unref();
  return false;
}
