let shown;

async function checkOut(id) {
  const response = await fetch(`/documents/${id}/checkout`, { method: 'POST' });
  return response.json();
}

export async function showDocument(id) {
  if (shown?.id !== id) shown = await checkOut(id);
  return shown;
}

export const windowTitle = () => shown?.id ?? 'No document';
