export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('bus.js');
  assert.equal(m.Bus.getInstance(), m.Bus.getInstance());
  assert.ok(m.tracedBus().traced);
}
