const histories = new Map<string, number[]>();

async function buyHistory(ticker: string, days: number): Promise<number[]> {
  const response = await fetch(`/market/${ticker}`, { method: 'POST', body: String(days) });
  return response.json();
}

export async function closingPrices(ticker: string, days: number): Promise<number[]> {
  let history = histories.get(ticker);
  if (!history || history.length < days) {
    history = await buyHistory(ticker, days);
    histories.set(ticker, history);
  }
  return history.slice(0, days);
}
