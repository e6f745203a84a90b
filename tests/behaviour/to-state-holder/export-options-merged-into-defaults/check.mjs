const rows = [{ a: '1', b: null }];
export async function keeps({ assert, load }) {
  const { toCsv } = await load('csv.js');
  assert.equal(toCsv(rows), 'a,b\n1,');
  const options = Object.freeze({ separator: ';', empty: '?' });
  assert.equal(toCsv(rows, options, { empty: '-' }), 'a;b\n1;-');
}
export async function repairs({ assert, load }) {
  const { toCsv } = await load('csv.js');
  toCsv(rows, { separator: '\t', header: false });
  assert.equal(toCsv(rows), 'a,b\n1,');
}
