import { Mutex } from 'async-mutex';
import { connectProducer, type Producer } from './kafka';
const mutex = new Mutex();
let producer: Producer | undefined;
export const getProducer = async () => producer ?? mutex.runExclusive(async () => (producer ??= await connectProducer()));
