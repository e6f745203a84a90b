import { Mutex } from 'async-mutex';
import { connect } from 'nats';
const mutex = new Mutex();
let nc;
export async function getNats() {
  if (nc) return nc;
  const release = await mutex.acquire();
  if (nc) return nc;
  try {
    nc = await connect();
    return nc;
  } finally {
    release();
  }
}
