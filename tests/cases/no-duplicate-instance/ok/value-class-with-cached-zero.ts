export class Money {
  private static cachedZero?: Money;

  constructor(readonly cents: number) {}

  static zero(): Money {
    if (!Money.cachedZero) Money.cachedZero = new Money(0);
    return Money.cachedZero;
  }

  plus(other: Money): Money {
    return new Money(this.cents + other.cents);
  }
}
