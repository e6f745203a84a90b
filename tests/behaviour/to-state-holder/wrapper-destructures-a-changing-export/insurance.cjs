const { courier, useCourier } = require('./courier.cjs');

exports.insureParcels = () => useCourier((parcel) => courier(`insured ${parcel}`));
