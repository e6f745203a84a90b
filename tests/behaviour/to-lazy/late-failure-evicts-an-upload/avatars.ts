async function fetchAvatar(user: string): Promise<string> {
  await new Promise((done) => setTimeout(done, 4));
  throw new Error(`404 for ${user}`);
}

export class Avatars {
  private readonly cache = new Map<string, Promise<string>>();

  get(user: string): Promise<string> {
    let avatar = this.cache.get(user);
    if (!avatar) {
      avatar = fetchAvatar(user);
      this.cache.set(user, avatar);
    }
    return avatar;
  }

  preview(user: string, dataUrl: string): void {
    this.cache.set(user, Promise.resolve(dataUrl));
  }
}

export const avatars = new Avatars();
