import { Publishes } from './publishes.js';

export class Orders {
  exchange = 'orders';
}

export class Invoices {
  exchange = 'invoices';
}

for (const target of [Orders, Invoices]) target.prototype.getChannel = Publishes.prototype.getChannel;
