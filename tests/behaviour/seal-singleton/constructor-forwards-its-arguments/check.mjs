// The constructor names no parameter and still takes one. A key must neither replace it nor reach the base class.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { contentType, addType } = await load('assets.js');
  addType('svg', 'image/svg+xml');
  assert.deepEqual(['a.css', 'b.svg', 'c.bin'].map(contentType), ['text/css', 'image/svg+xml', 'application/octet-stream']);
}
export async function repairs({ assert, load }) {
  const { MediaTypes } = await load('media-types.js');
  MediaTypes.getInstance();
  assert.throws(() => Reflect.construct(MediaTypes, []));
}
