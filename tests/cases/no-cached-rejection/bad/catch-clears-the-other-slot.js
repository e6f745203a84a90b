import { MongoClient } from 'mongodb';

const cache = (globalThis._mongo ??= { client: null, connecting: null });

export async function mongo() {
  if (cache.client) return cache.client;
  if (!cache.connecting) cache.connecting = MongoClient.connect(process.env.MONGO_URL);
  try {
    cache.client = await cache.connecting;
  } catch (error) {
    cache.client = null;
    throw error;
  }
  return cache.client;
}
