function* rowsOf(text) {
  for (const line of text.split('\n')) {
    const [zone, price] = line.split(',');
    yield [zone, Number(price)];
  }
}

export async function exportTariffs() {
  const response = await fetch('/tariffs/export', { method: 'POST' });
  return rowsOf(await response.text());
}
