export const cloud = { opened: 0 };
const accounts = new Map();

async function openBucket(account, name) {
  cloud.opened++;
  await new Promise((done) => setTimeout(done, 2));
  return { account, name };
}

export async function getBucket(account, name) {
  if (!accounts.has(account)) accounts.set(account, new Map());
  const buckets = accounts.get(account);
  if (!buckets.has(name)) {
    buckets.set(name, await openBucket(account, name));
  }
  return buckets.get(name);
}
