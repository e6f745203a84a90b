export const buckets = [];
let backend;

async function connect() {
  const bucket = { kind: 'cloud' };
  buckets.push(bucket);
  await new Promise((done) => setTimeout(done, 3));
  return bucket;
}

export async function getBackend() {
  if (backend) return backend;
  const bucket = await connect();
  backend ??= bucket;
  return backend;
}

export function goOffline(local) {
  backend = local;
}
