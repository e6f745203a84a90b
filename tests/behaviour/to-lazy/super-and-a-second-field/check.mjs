// The set-up uses `super` and fills two fields; the code after it relies on narrowing and on the caller's own argument.
export async function keeps({ assert, load, text }) {
  const { Replica } = await load('replica.js');
  const [east, west] = [new Replica('east'), new Replica('west')];
  assert.deepEqual(await Promise.all([east.query('a'), west.query('b'), east.query('c')]), [['a', 'east', 7], ['b', 'west', 7], ['c', 'east', 7]]);
  assert.match(text('replica.ts'), /\/\/ The base class does the dialling\./);
}
export async function repairs({ assert, load }) {
  const { Replica, sockets } = await load('replica.js');
  const east = new Replica('east');
  await Promise.all([east.query('a'), east.query('b')]);
  assert.deepEqual(sockets, ['east']);
}
export async function retries({ assert, load, failNextTimer }) {
  const { Replica } = await load('replica.js');
  const east = new Replica('east');
  failNextTimer();
  await assert.rejects(east.query('a'), /outage/);
  assert.deepEqual(await east.query('b'), ['b', 'east', 7]);
}
