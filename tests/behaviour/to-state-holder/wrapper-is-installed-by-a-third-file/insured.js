import courier from './courier.js';

export const insured = (parcel) => courier(`insured ${parcel}`);
