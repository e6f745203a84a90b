import { Worker } from 'bullmq';
import { resize } from './images.js';

let worker = null;

export async function startWorker() {
  if (!worker) {
    const handle = async (job) => {
      const output = await resize(job.data.path);
      return output.size;
    };
    worker = new Worker('images', handle);
  }
  return worker;
}
