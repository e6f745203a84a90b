export const problems = [];
let paying = false;

export async function runPayouts() {
  try {
    if (paying) return 'busy';
    paying = true;
    await fetch('/payouts/run', { method: 'POST' });
    paying = false;
    return 'paid';
  } catch (error) {
    problems.push(error.message);
    return 'failed';
  }
}
