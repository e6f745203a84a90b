import { PaymentGateway } from './payment-gateway';

export class Checkout {
  private readonly gateway = PaymentGateway.getInstance();

  pay(cents: number) {
    return this.gateway.charge(cents);
  }
}
