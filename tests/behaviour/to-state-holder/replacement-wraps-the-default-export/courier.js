let courier = (parcel) => `posted ${parcel}`;

export function useCourier(next) {
  courier = next;
}

export const dispatchParcel = (parcel) => courier(parcel);

export default courier;
