export const machine = { unlocked: false, opened: 0 };

class Device {
  constructor(readonly kind: string) {
    if (!machine.unlocked) throw new RangeError('locked');
    machine.opened++;
  }
}

export class Keyring extends Device {
  private static instance: Keyring | undefined;
  readonly keys: string[] = [];

  private constructor(readonly slots = 4) {
    super('keyring');
  }

  static get shared(): Keyring {
    if (this.instance === undefined) this.instance = new Keyring();
    return this.instance;
  }
}
