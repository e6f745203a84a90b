export const needsProject = true;
const input = (name, value) => ({ name, value, focused: 0, setAttribute() {}, focus() { this.focused++; } });
export async function keeps({ assert, load, collect }) {
  const { onBlur, onSubmit } = (await load('form.cjs')).default;
  assert.equal(onSubmit(), null);
  const fields = [input('name', ''), input('mail', ' '), input('city', 'Oslo')];
  assert.deepEqual(fields.map((target) => onBlur({ target })), [false, false, true]);
  await collect();
  assert.equal(onSubmit(), 'mail (2)');
  assert.deepEqual(fields.map((field) => field.focused), [0, 1, 0]);
}
export async function repairs({ assert, load, isCollected }) {
  const { onBlur, onSubmit } = (await load('form.cjs')).default;
  assert.ok(await isCollected(() => { const target = input('zip', ''); onBlur({ target }); return target; }));
  assert.equal(onSubmit(), null);
}
