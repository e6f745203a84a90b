export class Filter {
  private shader: string | undefined;

  constructor(private readonly name: string) {}

  async init(): Promise<void> {
    await new Promise((done) => setTimeout(done, this.name === 'denoise' ? 25 : 2));
    this.shader = this.name;
  }

  apply(image: string): string {
    if (!this.shader) throw new Error(`${this.name} is not compiled`);
    return `${this.shader}(${image})`;
  }
}
