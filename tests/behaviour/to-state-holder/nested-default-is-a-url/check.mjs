// The part that is written is a class instance. A spread of it is an empty object. Nothing here is fetched.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { helpLink } = await load('links.js');
  assert.equal(helpLink(), '[Help](https://shop.example/help?from=app)');
  assert.equal(helpLink({ label: 'Returns' }, 'returns'), '[Returns](https://shop.example/help?from=app#returns)');
  assert.equal(helpLink({ target: new URL('https://docs.example/') }, 'api'), '[Help](https://docs.example/#api)');
}
export async function repairs({ assert, load }) {
  const { helpLink } = await load('links.js');
  helpLink({}, 'returns');
  assert.equal(helpLink(), '[Help](https://shop.example/help?from=app)');
}
