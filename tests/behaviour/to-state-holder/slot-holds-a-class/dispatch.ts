import { ActiveCarrier } from './carriers.js';

type Shipment = InstanceType<typeof ActiveCarrier>;

export const ship = (parcel: string): Shipment => new ActiveCarrier(parcel);
export const promisedDays = (): typeof ActiveCarrier.days => ActiveCarrier.days;

export function relabel(item: Shipment | string): string {
  return item instanceof ActiveCarrier ? item.label() : 'not ours';
}

export function shipInsured(parcel: string): string {
  class Insured extends ActiveCarrier {
    override label(): string {
      return `${super.label()}+insured`;
    }
  }
  return new Insured(parcel).label();
}
