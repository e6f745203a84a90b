const seen = new Set<string>();
export function isDuplicate(event: { id: string }) {
  if (seen.has(event.id)) return true;
  seen.add(event.id);
  return false;
}
