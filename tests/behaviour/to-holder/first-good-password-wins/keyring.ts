export interface Keyring { secrets: string[] }

async function openKeyring(password: string): Promise<Keyring> {
  await new Promise((done) => setTimeout(done, 3));
  if (password !== 'current') throw new Error('wrong password');
  return { secrets: ['note'] };
}

let keyring: Keyring | undefined;

export async function unlock(password: string): Promise<Keyring> {
  if (!keyring) {
    keyring = await openKeyring(password);
  }
  return keyring;
}
