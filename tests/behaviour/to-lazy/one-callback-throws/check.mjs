// The driver isolates each callback; a list of waiters must not let one starve the next.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const m = await load('queue.js');
  const { driver } = await load('driver.js');
  const served = [];
  m.withConnection(() => {
    throw new Error('bad job');
  });
  m.withConnection((error, connection) => served.push(connection.open));
  await sleep(40);
  assert.deepEqual([served, driver.errors], [[true], ['bad job']]);
  assert.equal(m.withConnection(() => 'at once'), 'at once');
}
export async function repairs({ assert, load }) {
  const m = await load('queue.js');
  const { driver } = await load('driver.js');
  await Promise.all([1, 2].map(() => new Promise((done) => m.withConnection(done))));
  assert.equal(driver.opened, 1);
}
