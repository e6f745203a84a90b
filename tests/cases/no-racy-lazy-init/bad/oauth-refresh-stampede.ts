import type { Client, TokenSet } from 'openid-client';
export class Session {
  private expiresAt = 0;
  constructor(private client: Client, private tokens: TokenSet) {}
  async bearer() {
    if (Date.now() >= this.expiresAt - 30_000) {
      this.tokens = await this.client.refresh(this.tokens);
      this.expiresAt = this.tokens.expires_at! * 1000;
    }
    return `Bearer ${this.tokens.access_token}`;
  }
}
