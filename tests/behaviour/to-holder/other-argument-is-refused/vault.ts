interface Vault { owner: string }
let vault: Vault | undefined;

async function open(owner: string): Promise<Vault> {
  await new Promise((done) => setTimeout(done, 2));
  return { owner };
}

export async function getVault(owner: string): Promise<Vault> {
  if (vault) {
    if (vault.owner !== owner) throw new Error('another vault is open');
    return vault;
  }
  vault = await open(owner);
  return vault;
}
