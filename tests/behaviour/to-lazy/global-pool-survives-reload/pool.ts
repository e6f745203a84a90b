type Pool = { serial: number; query(sql: string): string[] };

declare global {
  var __ordersPool: Pool | undefined;
  var __ordersPoolsMade: number | undefined;
}

async function createPool(): Promise<Pool> {
  const serial = (globalThis.__ordersPoolsMade = (globalThis.__ordersPoolsMade ?? 0) + 1);
  await new Promise((r) => setTimeout(r, 3));
  return { serial, query: (sql) => [`${serial}/${sql}`] };
}

export async function query(sql: string): Promise<string[]> {
  const text = sql.trim();
  if (text === "") return [];
  if (!globalThis.__ordersPool) {
    globalThis.__ordersPool = await createPool();
  }
  return globalThis.__ordersPool.query(text);
}
