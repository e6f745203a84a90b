export class MediaTypes extends Map {
  static #instance;

  constructor() {
    super(...arguments);
    this.fallback = 'application/octet-stream';
  }

  static getInstance() {
    return (MediaTypes.#instance ??= new MediaTypes([['css', 'text/css'], ['png', 'image/png']]));
  }

  of(file) {
    return this.get(file.split('.').at(-1)) ?? this.fallback;
  }
}
