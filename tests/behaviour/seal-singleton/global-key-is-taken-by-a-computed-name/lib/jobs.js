import Redis from 'ioredis';
import { remember } from './remember.js';

export const jobStore = () => remember('redis', () => new Redis({ db: 5 }));
