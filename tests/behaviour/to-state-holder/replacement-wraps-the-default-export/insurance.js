import courier, { useCourier } from './courier.js';

export function insureParcels() {
  useCourier((parcel) => courier(`insured ${parcel}`));
}
