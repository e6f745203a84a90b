export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getPort, device } = await load('serial.mjs');
  assert.deepEqual(await getPort(), { baud: 9600 });
  assert.equal(await getPort(), await getPort());
  assert.equal(device.tries, 3);
}
