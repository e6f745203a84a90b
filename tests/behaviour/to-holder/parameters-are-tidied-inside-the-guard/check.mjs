// The builder assigns to its parameters and needs their narrowed types. The lookup is made only when building.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getBucket, describeBucket, lookups } = await load('storage.js');
  assert.equal(describeBucket(), 'unused');
  assert.deepEqual(lookups, []);
  const bucket = getBucket('photos,videos', '');
  assert.deepEqual({ ...bucket }, { names: ['photos', 'videos'], region: 'eu-north', access: 'private' });
  assert.equal(getBucket('photos,videos', ''), bucket);
  assert.deepEqual(lookups, ['region']);
  assert.equal(describeBucket(), 'photos+videos in eu-north');
}
