export const needsProject = true;
export async function keeps({ assert, load }) {
  const { Toast } = await load('toast.js');
  assert.equal(new Toast('Saved').describe(), 'info: Saved (3000, x)');
  assert.equal(new Toast('Lost', { tone: 'error', closable: false }).describe(), 'error: Lost (3000)');
}
export async function repairs({ assert, load }) {
  const { Toast } = await load('toast.js');
  const first = new Toast('Saved');
  new Toast('Lost', { tone: 'error', duration: 0 });
  assert.deepEqual([first.describe(), new Toast('Hi').describe()], ['info: Saved (3000, x)', 'info: Hi (3000, x)']);
}
