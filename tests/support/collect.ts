import { setTimeout as sleep } from 'node:timers/promises';

let nextRound;

/** A collection takes as long as the heap is large, so all who wait for one share it. */
const round = () =>
  (nextRound ??= sleep(0).then(() => {
    nextRound = undefined;
    globalThis.gc();
  }));

/** Runs the garbage collector. A `WeakRef` pins its target until the current job ends, hence the waits. */
export async function collectGarbage() {
  await round();
  await round();
}

/** Whether the object that `make` returns is collected once the caller drops it. */
export async function isCollected(make) {
  const ref = new WeakRef(make());
  await collectGarbage();
  return ref.deref() === undefined;
}
