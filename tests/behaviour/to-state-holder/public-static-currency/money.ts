export default class Money {
  static readonly DIGITS = 2;
  public static currency: 'EUR' | 'NOK' = 'EUR';
  static formatted = 0;

  constructor(readonly amount: number) {}

  static switchTo(currency: 'EUR' | 'NOK'): void {
    Money.currency = currency;
  }

  toString(): string {
    Money.formatted += 1;
    return `${this.amount.toFixed(Money.DIGITS)} ${Money.currency}`;
  }
}
