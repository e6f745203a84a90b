import courier, { register, useCourier } from './courier.js';

export function insureParcels() {
  register('insured', (parcel) => courier(`insured ${parcel}`));
  useCourier('insured');
}
