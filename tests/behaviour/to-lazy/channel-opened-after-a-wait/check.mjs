async function withChannels(use) {
  const [real, made] = [globalThis.BroadcastChannel, []];
  globalThis.BroadcastChannel = class {
    sent = [];
    constructor() { made.push(this); }
    postMessage(message) { this.sent.push(message); }
    close() {}
  };
  await use().finally(() => (globalThis.BroadcastChannel = real));
  return made.map(({ sent }) => sent);
}
export async function keeps({ assert, load }) {
  const { enter } = await load('room.js');
  assert.deepEqual(await withChannels(() => enter().then(enter)), [['still here']]);
}
export async function repairs({ assert, load }) {
  const { enter } = await load('room.js');
  assert.deepEqual(await withChannels(() => Promise.all([enter(), enter()])), [['still here']]);
}
