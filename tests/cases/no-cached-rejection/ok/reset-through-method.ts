import { Issuer } from 'openid-client';
export class Sso {
  #issuer?: Promise<Issuer>;
  constructor(private url: string) {}
  issuer() { return (this.#issuer ??= Issuer.discover(this.url).catch((e) => { this.forget(); throw e; })); }
  forget() { this.#issuer = undefined; }
}
