import { describeRequest } from './request.js';

export const createUser = () => describeRequest({ method: 'POST', path: '/users' });
export const listOrders = () => describeRequest({ path: '/orders' });
