const LIMIT = 3;
const encoders = [];
let turn = 0;
let spawned = 0;

async function spawn() {
  const pid = ++spawned;
  await new Promise((done) => setTimeout(done, 3));
  return { pid, terminate() {} };
}

export async function nextEncoder() {
  if (encoders.length < LIMIT) {
    const encoder = await spawn();
    encoders.push(encoder);
    return encoder;
  }
  return encoders[turn++ % LIMIT];
}

export const processCount = () => spawned;
