import * as http from './http/defaults.js';
import { withOptions } from './http/setup.js';

export const boot = (region: string): string => withOptions({ baseUrl: `/${region}/api`, retries: 2 });
export const ordersRequest = (): string => `${http.requestDefaults.baseUrl}/orders x${http.requestDefaults.retries + 1}`;
