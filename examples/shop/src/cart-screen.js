import { Cart } from './cart.js';
import { currency } from './settings.js';

export class CartScreen {
  element = document.createElement('output');

  open(parent) {
    Cart.getInstance().onChanged(() => this.render());
    parent.append(this.element);
    this.render();
  }

  close() {
    this.element.remove();
  }

  render() {
    this.element.textContent = `Total: ${Cart.getInstance().total} ${currency}`;
  }
}
