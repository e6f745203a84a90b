const activate = () => new Promise((done) => setTimeout(() => done('KEY-1'), 3));

export class Licence {
  constructor(owner) {
    this.owner = owner;
    this.key = null;
    Object.seal(this);
  }

  async ensureActivated() {
    if (this.key) return;
    this.key = await activate();
  }
}

export const licence = new Licence('ann');
