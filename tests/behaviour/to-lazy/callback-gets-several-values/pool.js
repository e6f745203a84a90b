let pool;
function connect(done) { setTimeout(() => done(null, { size: 4 }), 2); }
export function getPool(callback) {
  if (pool) return callback.call(pool, null, pool, 'reused');
  connect((error, made) => {
    if (error) return callback(error);
    pool = made;
    callback.call(pool, null, pool, 'opened');
  });
}
