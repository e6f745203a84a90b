import { connect } from './cluster.js';

const NODES = ['primary', 'replica'];
let connection;

export async function readBalance(account) {
  let lastError;
  for (const node of NODES) {
    try {
      if (!connection) connection = await connect(node);
      return connection.read(account);
    } catch (error) {
      lastError = error;
      await new Promise((done) => setTimeout(done, 30));
    }
  }
  throw lastError;
}
