export const opened = [];
let db;

async function connect() {
  const connection = { id: opened.length + 1 };
  opened.push(connection);
  await new Promise((done) => setTimeout(done, 2));
  return connection;
}

export async function withDatabase(ctx, next) {
  if (!db) {
    db = await connect();
    ctx.db = db;
    return next();
  }
  ctx.db = db;
  return next();
}
