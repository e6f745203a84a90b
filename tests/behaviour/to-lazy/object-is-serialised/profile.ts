export class Profile {
  avatar: string | null = null;
  constructor(public name: string) {}
  async getAvatar(): Promise<string> {
    if (!this.avatar) { await new Promise((done) => setTimeout(done, 2)); this.avatar = `${this.name}.png`; }
    return this.avatar;
  }
  rename(name: string): Profile { return Object.assign(Object.create(Profile.prototype), this, { name, avatar: null }); }
  save(): string { return JSON.stringify(this); }
}
