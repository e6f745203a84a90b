export const trace = [];
let warehouse;

async function openWarehouse() {
  const response = await fetch('/warehouse/sessions', { method: 'POST' });
  return response.json();
}

export async function getWarehouse() {
  const span = { name: 'warehouse.acquire', status: 'ok' };
  try {
    if (warehouse) return warehouse;
    warehouse = await openWarehouse();
    return warehouse;
  } catch (error) {
    span.status = 'failed';
    throw error;
  } finally {
    trace.push(span);
  }
}
