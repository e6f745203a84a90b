// The class builds further instances of itself, in a static field and through an alias.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Tracer } = await load('tracer.js');
  const root = Tracer.getInstance();
  assert.deepEqual([Tracer.muted.scope, root.child('db').child('pool').scope, root.scope], ['muted', 'app/db/pool', 'app']);
  assert.equal(Tracer.getInstance(), root);
}
export async function repairs({ assert, load }) {
  const { Tracer } = await load('tracer.js');
  assert.throws(() => Reflect.construct(Tracer, ['rogue']));
}
