import { fetchPreview } from './api.js';

const previews = new Map();

export function getPreview(path) {
  if (!previews.has(path)) previews.set(path, fetchPreview(path));
  return previews.get(path);
}

export function onRenamed(from, to) {
  const preview = previews.get(from);
  previews.delete(from);
  if (preview) previews.set(to, preview);
}

export const showAll = (paths) => Promise.all(paths.map((path) => getPreview(path)));
