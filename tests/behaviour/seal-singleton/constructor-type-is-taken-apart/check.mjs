export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Mailer } = await load('mailer.js');
  const { signature } = await load('settings.js');
  const mailer = Mailer.getInstance();
  assert.equal(Mailer.getInstance(), mailer);
  assert.deepEqual([signature(mailer.from), mailer.copies], ['-- SHOP', ['audit', 'archive']]);
}
export async function repairs({ assert, load }) {
  const { Mailer } = await load('mailer.js');
  assert.throws(() => Reflect.construct(Mailer, ['x']));
}
