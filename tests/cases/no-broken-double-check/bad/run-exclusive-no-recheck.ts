import { Mutex } from 'async-mutex';
import { connectProducer, type Producer } from './kafka';
const mutex = new Mutex();
let producer: Producer | undefined;
export async function getProducer() {
  if (producer) return producer;
  return mutex.runExclusive(async () => {
    producer = await connectProducer();
    return producer;
  });
}
