export async function historyRoute() {
  const doc = await import('../document.js');
  return Array.from({ length: doc.revision }, (_, index) => `v${index + 1}`);
}
