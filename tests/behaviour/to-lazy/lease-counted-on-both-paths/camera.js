export const device = { opened: 0 };
let stream;
let leases = 0;

async function openCamera() {
  device.opened++;
  await new Promise((done) => setTimeout(done, 2));
  return { live: true };
}

export async function acquire() {
  if (stream) {
    leases++;
    return stream;
  }
  stream = await openCamera();
  leases++;
  return stream;
}

export function release() {
  if (--leases === 0) stream.live = false;
}
