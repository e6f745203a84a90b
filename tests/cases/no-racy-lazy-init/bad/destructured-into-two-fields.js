import { generateKeyPair, SignJWT } from 'jose'

export class Issuer {
  async issue (claims) {
    if (!this.privateKey) {
      this.log?.('generating keys')
      ;({ privateKey: this.privateKey, publicKey: this.publicKey } = await generateKeyPair('ES256'))
    }
    return new SignJWT(claims).setProtectedHeader({ alg: 'ES256' }).sign(this.privateKey)
  }
}
