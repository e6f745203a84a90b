import Redis from 'ioredis';

export const redis = new Redis({ db: 0 });
