export const log = [];
let encoder;
const load = async () => { log.push('load'); await new Promise((done) => setTimeout(done, 2)); return (name) => `${name}.webp`; };

export const convertAll = (names) => Promise.all(names.map(async function (name, index) {
  if (!name) return null;
  if (!encoder) encoder = await load();
  return `${index}:${encoder(name)}`;
}));
