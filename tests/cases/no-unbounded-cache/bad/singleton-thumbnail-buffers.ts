import sharp from 'sharp';
class Thumbnails {
  #cache = new Map<string, Buffer>();
  async get(path: string, width: number) {
    const key = `${path}@${width}`;
    if (!this.#cache.has(key)) this.#cache.set(key, await sharp(path).resize(width).toBuffer());
    return this.#cache.get(key);
  }
}
export const thumbnails = new Thumbnails();
