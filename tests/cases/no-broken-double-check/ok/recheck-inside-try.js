import { Sema } from 'async-sema';
import { connect } from 'nats';
const sema = new Sema(1);
let nc;
export async function getNats() {
  if (nc) return nc;
  await sema.acquire();
  try {
    if (nc) return nc;
    return (nc = await connect());
  } finally {
    sema.release();
  }
}
