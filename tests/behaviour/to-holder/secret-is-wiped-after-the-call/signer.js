export const hardware = { opened: 0 };
let signer;

async function open(pin) {
  hardware.opened++;
  await new Promise((done) => setTimeout(done, 2));
  return { unlocked: pin === '1234' };
}

export async function getSigner(secret) {
  if (!signer) signer = await open(secret.toString());
  return signer;
}

export function unlock(secret) {
  try {
    return getSigner(secret);
  } finally {
    secret.fill(0);
  }
}
