export const asked = [];
export const rows = [];
let isLoading = false;

async function fetchPage(cursor) {
  asked.push(cursor);
  await new Promise((done) => setTimeout(done, 2));
  return cursor === 'end' ? [] : [cursor];
}

export async function loadPage(cursor) {
  if (isLoading) return;
  isLoading = true;
  const page = await fetchPage(cursor);
  if (page.length === 0) return;
  rows.push(...page);
  isLoading = false;
}
