const COOL_DOWN = 40;
const sending = new Set();

export async function resendCode(phone) {
  if (sending.has(phone)) return;
  sending.add(phone);
  const response = await fetch('/sms', { method: 'POST', body: phone });
  if (!response.ok) throw new Error('the gateway refused');
  setTimeout(() => sending.delete(phone), COOL_DOWN);
}
