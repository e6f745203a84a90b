import { EventEmitter, once } from 'node:events';

class Bridge extends EventEmitter {
  async connect() {
    [this.peer] = await once(this, 'hello');
  }
}

let bridge;

async function getBridge() {
  if (!bridge) {
    bridge = new Bridge();
    await bridge.connect();
  }
  return bridge;
}

export async function start() {
  return (await getBridge()).peer;
}

export async function onMessage({ type, from }) {
  (await getBridge()).emit(type, from);
}
