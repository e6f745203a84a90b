import Redis from 'ioredis';
export const redis = new Redis(process.env.REDIS_URL!);
export const cached = (key: string) => redis.get(key);
