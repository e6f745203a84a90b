const sqlite3 = require('sqlite3');
let handle = null;
exports.withDb = function (callback) {
  if (handle) return callback(null, handle);
  const db = new sqlite3.Database('notes.db', (err) => {
    if (err) return callback(err);
    handle = db;
    callback(null, db);
  });
};
