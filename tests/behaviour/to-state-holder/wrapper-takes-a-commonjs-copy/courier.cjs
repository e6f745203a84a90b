let courier = (parcel) => `posted ${parcel}`;

function useCourier(next) {
  courier = next;
}

const dispatchParcel = (parcel) => courier(parcel);

module.exports = { courier, useCourier, dispatchParcel };
