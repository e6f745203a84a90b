export async function keeps({ assert, load }) {
  const m = await load('channel.js');
  assert.equal((await m.Channel.open('a', 1)).address, 'a:1');
  assert.equal((await m.Channel.open(2)).address, 'a:1');
}
export async function repairs({ assert, load }) {
  const m = await load('channel.js');
  await Promise.all([m.Channel.open(1), m.Channel.open('b', 2)]);
  assert.deepEqual(m.log, ['local:1']);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('channel.js');
  failNextTimer();
  await assert.rejects(async () => m.Channel.open(1), /outage/);
  assert.ok(await m.Channel.open(1));
}
