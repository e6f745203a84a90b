export let basketTotal = 0;

export function addToBasket(price) {
  basketTotal += price;
}
