export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Logger } = await load('logger.js');
  assert.deepEqual(Logger.getInstance().child('http').child('auth').scope, ['http', 'auth']);
  assert.deepEqual(Logger.getInstance().scope, []);
}
