// A field's initialiser runs the getter, so whatever the getter comes to need has to exist before that field.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { presence, Presence } = await load('presence.js');
  assert.equal(await presence.id, 'lobby/control');
  const other = new Presence();
  assert.deepEqual(await Promise.all([other.id, other.greet('team')]), ['lobby/control', 'hello to team']);
  assert.notEqual(other.channels.get('control'), presence.channels.get('control'));
}
export async function repairs({ assert, load }) {
  const { presence, Presence } = await load('presence.js');
  const { joined } = await load('hub.js');
  await presence.id;
  joined.length = 0;
  await new Presence().greet('control');
  assert.deepEqual(joined, ['control']);
}
