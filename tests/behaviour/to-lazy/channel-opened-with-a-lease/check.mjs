// A caller that left after its wait would never give its lease back.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { enter, leasesOut } = await load('room.js');
  const real = globalThis.BroadcastChannel;
  globalThis.BroadcastChannel = class { postMessage() {} };
  await Promise.all([enter(), enter()]).finally(() => (globalThis.BroadcastChannel = real));
  assert.equal(leasesOut(), 0);
}
