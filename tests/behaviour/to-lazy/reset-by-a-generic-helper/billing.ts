export const vault = { tenant: 'acme', sessions: 0 };

async function openSession(): Promise<{ tenant: string }> {
  const { tenant } = vault;
  vault.sessions++;
  await new Promise((done) => setTimeout(done, 3));
  return { tenant };
}

export class Billing {
  ledgerSession: { tenant: string } | null = null;

  async session(): Promise<{ tenant: string }> {
    if (this.ledgerSession === null) {
      this.ledgerSession = await openSession();
    }
    return this.ledgerSession;
  }
}

export const billing = new Billing();
