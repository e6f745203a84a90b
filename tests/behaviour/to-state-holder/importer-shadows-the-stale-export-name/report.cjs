const { pool, connect: open } = require('./db.cjs');

function status(dbModule, db = 'main') {
  return { dbModule, db, connected: Boolean(pool) };
}
function summary(pools) {
  const names = pools.map((pool) => pool.name);
  return { names, pool };
}
module.exports = { status, summary, open };
