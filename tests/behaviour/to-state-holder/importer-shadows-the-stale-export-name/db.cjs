let pool = null;
function connect(name) {
  pool = { name };
  return pool;
}
module.exports = { pool, connect };
