export const tax = { down: false };
const products = [{ name: 'tea', price: 3 }, { name: 'pot', price: 20 }];
let tablePromise;

async function fetchRate() {
  await wait(3);
  if (tax.down) throw new Error('tax service down');
  return 0.1;
}

function toCents(product) {
  product.price = Math.round(product.price * 100);
}

async function buildTable() {
  products.forEach(toCents);
  const rate = await fetchRate();
  return new Map(products.map(({ name, price }) => [name, Math.round(price * (1 + rate))]));
}

export function getTable() {
  if (!tablePromise) tablePromise = buildTable();
  return tablePromise;
}
export const centsFor = async (name) => (await getTable()).get(name);

function wait(ms) {
  return new Promise((done) => setTimeout(done, ms));
}
