import { unlock, type Keyring } from './keyring.js';

export async function unlockWithSaved(passwords: string[]): Promise<Keyring | undefined> {
  const results = await Promise.all(passwords.map((password) => unlock(password).catch(() => undefined)));
  return results.find(Boolean);
}
