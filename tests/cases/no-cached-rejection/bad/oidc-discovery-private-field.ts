import { Issuer } from 'openid-client';
export class Sso {
  #issuer?: Promise<Issuer>;
  constructor(private url: string) {}
  get issuer() { return (this.#issuer ??= Issuer.discover(this.url)); }
}
