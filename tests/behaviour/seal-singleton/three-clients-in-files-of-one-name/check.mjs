export const maySkip = true;
export async function keeps({ assert, load }) {
  await fakeRedis();
  const { GET } = await load('app/api/health/route.js');
  assert.deepEqual(await (await GET()).json(), [0, 1, 2]);
}
export async function repairs({ assert, load }) {
  await fakeRedis();
  const again = await import(new URL('./lib/cache/client.js?reload', import.meta.url));
  assert.equal(again.redis, (await load('lib/cache/client.js')).redis);
}

/** Answers imports of ioredis with a class that only remembers its options and opens nothing. */
async function fakeRedis() {
  const asUrl = (code) => 'data:text/javascript,' + encodeURIComponent(code);
  const fake = asUrl('export default class Redis { constructor(options) { this.options = options; } }');
  const { register } = await import('node:module');
  register(asUrl(`export const resolve = (name, context, next) => name === 'ioredis' ? { url: ${JSON.stringify(fake)}, shortCircuit: true } : next(name, context);`));
}
