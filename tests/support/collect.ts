import { setTimeout as sleep } from 'node:timers/promises';

/** Runs the garbage collector. A `WeakRef` pins its target until the current job ends, hence the waits. */
export async function collectGarbage() {
  for (let round = 0; round < 2; round++) {
    await sleep(0);
    globalThis.gc();
  }
}

/** Whether the object that `make` returns is collected once the caller drops it. */
export async function isCollected(make) {
  const ref = new WeakRef(make());
  await collectGarbage();
  return ref.deref() === undefined;
}
