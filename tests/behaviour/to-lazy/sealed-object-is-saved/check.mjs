// Another file seals the object and saves it. A property added late throws; one declared early is saved with it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { printAll, saveDevices } = await load('devices.js');
  const printing = printAll([1, 2]);
  assert.equal(saveDevices(), '[{"address":"usb0","link":null}]');
  assert.deepEqual(await printing, ['1>link:usb0', '2>link:usb0']);
  assert.equal(saveDevices(), '[{"address":"usb0","link":"link:usb0"}]');
}
export async function repairs({ assert, load }) {
  const [{ printAll }, { pairings }] = [await load('devices.js'), await load('printer.js')];
  await printAll([1, 2]);
  assert.equal(pairings.length, 1);
}
