import { CartScreen } from './cart-screen.js';
import { Cart } from './cart.js';
import { getDatabase } from './database.js';
import { setCurrency } from './settings.js';

let screen;

function openCart() {
  closeCart();
  screen = new CartScreen();
  screen.open(document.querySelector('main'));
}

function closeCart() {
  screen?.close();
  screen = undefined;
}

function payInDollars() {
  setCurrency('USD');
  screen?.render();
}

async function save(kind) {
  const database = await getDatabase();
  database.send(JSON.stringify({ kind, total: Cart.getInstance().total }));
}

document.querySelector('#buy').onclick = () => Cart.getInstance().add({ name: 'tea', price: 4 });
document.querySelector('#open').onclick = openCart;
document.querySelector('#close').onclick = closeCart;
document.querySelector('#dollars').onclick = payInDollars;
document.querySelector('#order').onclick = () => save('order');
setInterval(() => save('draft'), 1000);
