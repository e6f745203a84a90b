import { request } from './http.js';
let etag;

// Resolves to the manifest on a first visit, and to null once it is known.
export async function syncManifest() {
  if (etag) return null;
  const response = await request('/manifest.json');
  etag = response.etag;
  return response.json();
}
export const resume = () => Promise.all([syncManifest(), syncManifest()]);
