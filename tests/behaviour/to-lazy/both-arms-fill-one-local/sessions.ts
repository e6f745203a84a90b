export const opened: string[] = [];
const sessions = new Map<string, { id: number }>();

async function connect(tab: string) {
  await new Promise((done) => setTimeout(done, 2));
  return { id: opened.push(tab), users: 1, begin: async () => {} };
}

export async function run(tab: string, query: string) {
  let session;
  if (sessions.has(tab)) {
    session = sessions.get(tab);
  } else {
    session = await connect(tab);
    await session.begin();
    sessions.set(tab, session);
  }
  return { query, session };
}
