const wait = (ms) => new Promise((done) => setTimeout(done, ms));
class Catalogue {
  words = { hello: 'Hello' };
  async load() { await wait(4); this.words = { hello: 'Bonjour' }; }
}
let catalogue;
export async function init() {
  if (catalogue) return catalogue;
  catalogue = new Catalogue();
  await catalogue.load();
  return catalogue;
}
export const t = (key) => catalogue.words[key];
