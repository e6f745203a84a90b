export const unlocked: string[] = [];

export class Vault {
  private static current: Vault | null = null;
  secrets: string[] = [];

  private constructor(public readonly path: string) {}

  public static async open(path: string, passphrase: string): Promise<Vault> {
    if (Vault.current) {
      return Vault.current;
    }
    const vault = new Vault(path);
    Vault.current = vault;
    await vault.unlock(passphrase);
    return vault;
  }

  private async unlock(passphrase: string) {
    await new Promise((done) => setTimeout(done, 3));
    if (passphrase !== 'sesame') throw new Error('wrong passphrase');
    unlocked.push(this.path);
    this.secrets = ['recipe'];
  }
}
