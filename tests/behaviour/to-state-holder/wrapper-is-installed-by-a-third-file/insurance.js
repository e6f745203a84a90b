import { useCourier } from './courier.js';
import { insured } from './insured.js';

export function insureParcels() {
  useCourier(insured);
}
