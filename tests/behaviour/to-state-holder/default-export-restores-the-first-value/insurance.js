import courier, { useCourier } from './courier.js';

export function insureParcels() {
  useCourier((parcel) => `insured ${parcel}`);
  useCourier(courier);
}
