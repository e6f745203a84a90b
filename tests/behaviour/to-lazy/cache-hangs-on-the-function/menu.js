export const db = { dish: 'soup', reads: 0 };
async function readMenu() {
  db.reads++;
  const { dish } = db;
  await wait(8);
  return { dish };
}

export async function getMenu() {
  if (!getMenu.cached) getMenu.cached = await readMenu();
  return getMenu.cached;
}

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
