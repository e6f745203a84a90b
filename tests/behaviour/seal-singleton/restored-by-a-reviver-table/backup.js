// A backup is shown beside the live settings before the user accepts it.
export async function preview(text) {
  const models = await import('./models.js');
  return JSON.parse(text, (_key, value) => (value?.$type ? Object.assign(new models[value.$type](), value) : value));
}
