// The object is sealed, and saved whole. A property added for the attempt throws, or leaks into the file.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ licence }, { serialise }] = [await load('licence.js'), await load('autosave.js')];
  const activating = licence.ensureActivated();
  assert.equal(serialise(), '{"licence":{"owner":"ann","key":null}}');
  await activating;
  assert.equal(serialise(), '{"licence":{"owner":"ann","key":"KEY-1"}}');
}
