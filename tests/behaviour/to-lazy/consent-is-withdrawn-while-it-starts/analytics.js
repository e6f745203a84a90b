let consented = true;
let started = false;
let visitor;

export function setConsent(given) {
  consented = given;
}

async function startAnalytics() {
  if (started || !consented) return;
  started = true;
  const response = await fetch('/analytics/visitors', { method: 'POST' });
  visitor = await response.json();
}

export async function checkoutLink() {
  await startAnalytics();
  return consented ? `/checkout?visitor=${visitor?.id}` : '/checkout';
}
