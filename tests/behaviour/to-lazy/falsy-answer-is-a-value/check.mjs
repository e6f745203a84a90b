export async function keeps({ assert, load }) {
  const { freeSeats, override, vendor } = await load('licence.js');
  assert.equal(await freeSeats(0), 0);
  vendor.seats = 9;
  assert.equal(await freeSeats(0), 0);
  override(5);
  assert.deepEqual([await freeSeats(2), vendor.asked], [3, 1]);
}
export async function repairs({ assert, load }) {
  const { freeSeats, vendor } = await load('licence.js');
  vendor.seats = 9;
  assert.deepEqual([await Promise.all([freeSeats(1), freeSeats(4)]), vendor.asked], [[8, 5], 1]);
}
export async function retries({ assert, load, failNextTimer }) {
  const { freeSeats, vendor } = await load('licence.js');
  vendor.seats = 9;
  failNextTimer();
  await assert.rejects(freeSeats(1), /outage/);
  assert.equal(await freeSeats(1), 8);
}
