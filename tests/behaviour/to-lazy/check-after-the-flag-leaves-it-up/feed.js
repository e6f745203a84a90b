export const rows = [];
let isLoading = false;

export async function loadPage(cursor) {
  if (isLoading) return;
  isLoading = true;
  if (!cursor) return;
  await new Promise((done) => setTimeout(done, 2));
  rows.push(cursor);
  isLoading = false;
}
