import courier from './courier.js';

export const sendBack = (parcel) => courier(`returned ${parcel}`);
