let basket = null;

async function downloadBasket() {
  const response = await fetch('/basket');
  return response.json();
}

export async function getBasket() {
  if (!basket) basket = await downloadBasket();
  return basket;
}

export async function addToBasket(item) {
  await fetch('/basket/items', { method: 'POST', body: item });
  // With nothing cached there is nothing to drop.
  if (!basket) return;
  basket = null;
}
