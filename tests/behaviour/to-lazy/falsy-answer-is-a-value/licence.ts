export const vendor = { asked: 0, seats: 0 };

let seats: number | undefined = undefined;

async function askVendor() {
  vendor.asked++;
  await new Promise((done) => setTimeout(done, 2));
  return { data: { seats: vendor.seats } };
}

export async function freeSeats(inUse: number): Promise<number> {
  if (typeof seats === 'undefined') {
    const { data } = await askVendor();
    seats = data.seats;
  }
  return Math.max(0, seats - inUse);
}

export function override(count: number) { seats = count; }
