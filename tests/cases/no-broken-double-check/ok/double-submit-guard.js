import { api } from './api.js';
let submitting = false;
export async function onSubmit(order) {
  if (submitting) return;
  submitting = true;
  try { await api.post('/orders', order); } finally { submitting = false; }
}
