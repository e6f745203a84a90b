export class Post {
  static readonly days: number = 3;
  constructor(readonly parcel: string) {}
  label(): string {
    return `post:${this.parcel}`;
  }
}

export class Courier extends Post {
  static override readonly days = 1;
  override label(): string {
    return `courier:${this.parcel}`;
  }
}

export let ActiveCarrier = Post;

export function chooseCarrier(next: typeof Post): void {
  ActiveCarrier = next;
}
