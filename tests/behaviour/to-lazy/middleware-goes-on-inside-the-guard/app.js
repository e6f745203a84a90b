import { withDatabase } from './database.js';

export async function handleRequest(req) {
  const ctx = { user: req.user };
  await withDatabase(ctx, async () => {
    if (ctx.user === 'banned') throw new Error('forbidden');
    ctx.body = `${ctx.user}:${typeof ctx.db.id}`;
  });
  return ctx.body;
}

export const handleBatch = (requests) => Promise.allSettled(requests.map((req) => handleRequest(req)));
