exports.courier = (parcel) => `posted ${parcel}`;

exports.useCourier = (next) => {
  exports.courier = next;
};

exports.dispatchParcel = (parcel) => exports.courier(parcel);
