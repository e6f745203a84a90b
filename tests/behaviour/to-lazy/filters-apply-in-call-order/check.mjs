// The map's order is the order of asking. Storing last would make it the order of finishing.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { develop } = await load('preset.js');
  assert.equal(await develop('raw', ['denoise', 'sharpen', 'crop']), 'crop(sharpen(denoise(raw)))');
}
export async function repairs({ assert, load }) {
  const { preview } = await load('preset.js');
  assert.deepEqual(await Promise.all([preview('crop'), preview('crop')]), ['crop(thumb)', 'crop(thumb)']);
}
