import { Throttle } from './throttle.js';

export const admit = (user: string): boolean => Throttle.getInstance().allows(user);
