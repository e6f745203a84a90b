let courier = (parcel) => `posted ${parcel}`;

const known = new Map();

export function register(name, one) {
  known.set(name, one);
}

export function useCourier(name) {
  courier = known.get(name);
}

export const dispatchParcel = (parcel) => courier(parcel);

export default courier;
