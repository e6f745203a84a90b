// The constant that the set-up reads is changed by Object.assign in another file.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('settings-page.js');
  const early = m.preload();
  assert.deepEqual(await m.saveAndTest({ port: 'usb1' }), { port: 'usb1' });
  await early;
}
