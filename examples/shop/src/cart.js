export class Cart {
  static #instance;

  #products = [];
  #listeners = [];

  static getInstance() {
    return (Cart.#instance ??= new Cart());
  }

  get total() {
    return this.#products.reduce((sum, product) => sum + product.price, 0);
  }

  onChanged(listener) {
    this.#listeners.push(listener);
  }

  add(product) {
    this.#products.push(product);
    for (const listener of this.#listeners) listener();
  }
}
