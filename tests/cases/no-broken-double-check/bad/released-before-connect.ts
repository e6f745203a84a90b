import { Mutex } from 'async-mutex';
import { Connection } from '@temporalio/client';
const gate = new Mutex();
let connection: Connection | undefined;
export async function temporal() {
  if (!connection) {
    const release = await gate.acquire();
    if (connection) { release(); return connection; }
    release();
    connection = await Connection.connect();
  }
  return connection;
}
