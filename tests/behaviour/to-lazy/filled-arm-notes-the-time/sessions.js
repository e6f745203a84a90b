export const opened = [];
const sessions = new Map();

async function connect(tab) {
  await new Promise((done) => setTimeout(done, 2));
  return { id: opened.push(tab), usedAt: Date.now() };
}

export async function sessionOf(tab) {
  const known = sessions.get(tab);
  if (known) {
    known.usedAt = Date.now();
    return known;
  }
  const session = await connect(tab);
  sessions.set(tab, session);
  return session;
}
