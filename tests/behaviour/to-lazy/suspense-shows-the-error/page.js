import { getProfile } from './profile.js';

const outcomes = new WeakMap();

function use(promise) {
  const outcome = outcomes.get(promise);
  if (!outcome) throw promise.then((value) => outcomes.set(promise, { value }), (error) => outcomes.set(promise, { error }));
  if (outcome.error) throw outcome.error;
  return outcome.value;
}

export async function render() {
  for (let pass = 0; pass < 10; pass++) {
    try {
      return `Hello ${use(getProfile()).name}`;
    } catch (thrown) {
      if (thrown instanceof Error) return `Sorry: ${thrown.message}`;
      await thrown;
    }
  }
  return 'Too many renders';
}
