import { connect } from './driver.js';

let connection;

export function withConnection(callback) {
  if (connection) return callback(null, connection);
  connect((error, opened) => {
    if (error) return callback(error);
    connection = opened;
    callback(null, connection);
  });
}
