import { parentPort, workerData } from 'node:worker_threads';
import { Snapshot } from '../../standalone/files/snapshot.js';
import { DiskTree } from '../../standalone/files/tree.js';
import { Models } from '../../standalone/models.js';
import { createChecker } from './check-file.js';
import { drain, type Queue } from './queue.js';

const { queue, thread } = workerData as { queue: Queue; thread: number };
const tree = queue.revision ? new Snapshot(queue.revision) : new DiskTree();
parentPort?.postMessage(drain(queue, thread, createChecker({ tree, models: new Models() }, queue.targets)));
