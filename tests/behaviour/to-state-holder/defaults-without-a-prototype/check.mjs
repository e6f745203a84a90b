// A copy made with `{}` has a prototype, which the original went out of its way not to have.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { expandCodes } = await load('shortcodes.js');
  assert.equal(expandCodes(':wave: :ship:', { ship: '=>' }), 'o/ =>');
  assert.equal(expandCodes('see :constructor: and :valueOf:', {}), 'see :constructor: and :valueOf:');
}
export async function repairs({ assert, load }) {
  const { expandCodes } = await load('shortcodes.js');
  expandCodes('', { secret: 'team only' });
  assert.equal(expandCodes(':secret:', {}), ':secret:');
}
