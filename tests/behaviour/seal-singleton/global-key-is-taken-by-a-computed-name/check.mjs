export const maySkip = true;
export async function keeps({ assert, load }) {
  await fakeRedis();
  const { GET } = await load('app/api/stores/route.js');
  assert.deepEqual(await (await GET()).json(), { cache: 0, jobs: 5 });
}
export async function repairs({ assert, load }) {
  await fakeRedis();
  const again = await import(new URL('./lib/cache.js?reload', import.meta.url));
  assert.equal(again.redis, (await load('lib/cache.js')).redis);
}

/** Answers imports of ioredis with a class that only remembers its options and opens nothing. */
async function fakeRedis() {
  const asUrl = (code) => 'data:text/javascript,' + encodeURIComponent(code);
  const fake = asUrl('export default class Redis { constructor(options) { this.options = options; } }');
  const { register } = await import('node:module');
  register(asUrl(`export const resolve = (name, context, next) => name === 'ioredis' ? { url: ${JSON.stringify(fake)}, shortCircuit: true } : next(name, context);`));
}
