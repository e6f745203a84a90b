// The base constructor calls the getter before the subclass's fields exist.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('mailer.js');
  const mailer = new m.Mailer();
  assert.equal((await mailer.ready).greeted, true);
  assert.equal(await mailer.start(), await mailer.ready);
}
export async function repairs({ assert, load }) {
  const m = await load('mailer.js');
  const mailer = new m.Mailer();
  await Promise.all([mailer.ready, mailer.start()]);
  assert.equal(m.smtp.opened, 1);
}
