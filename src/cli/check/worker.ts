import { parentPort, workerData } from 'node:worker_threads';
import { drain, type Queue } from './queue.js';

parentPort?.postMessage(await drain(workerData as Queue));
