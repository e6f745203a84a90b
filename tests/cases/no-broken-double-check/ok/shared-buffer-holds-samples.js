const state = new Int32Array(new SharedArrayBuffer(4));
const samples = new Float32Array(new SharedArrayBuffer(4096));
export function attach(worker) { worker.postMessage({ state, samples }); }
export function write(block) {
  if (Atomics.load(state, 0) !== 0) return false;
  for (let i = 0; i < block.length; i++) samples[i] = block[i];
  Atomics.store(state, 0, 1);
  Atomics.notify(state, 0);
  return true;
}
