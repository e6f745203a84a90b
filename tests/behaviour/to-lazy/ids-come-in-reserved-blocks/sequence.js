let high = 100;

export async function reserveBlock(size) {
  const start = high;
  high += size;
  await new Promise((done) => setTimeout(done, 2));
  return start;
}
