let channel = null;
let leases = 0;

export const leasesOut = () => leases;

async function lease() {
  await new Promise((done) => setTimeout(done, 3));
  leases++;
  return { name: 'lobby', giveBack: () => leases-- };
}

export async function enter() {
  if (channel) {
    channel.postMessage('still here');
    return;
  }
  const held = await lease();
  channel = new BroadcastChannel(held.name);
  held.giveBack();
}
