let table;

async function fetchRates(isLive) {
  await new Promise((done) => setTimeout(done, 2));
  return { isLive };
}

export async function currentRates(isLive) {
  if (table && !isLive) return table;
  const fetched = await fetchRates(isLive);
  table = fetched;
  return fetched;
}
