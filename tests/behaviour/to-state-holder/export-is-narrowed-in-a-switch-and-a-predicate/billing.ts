import { plan, seats, upgrade } from './session.js';

const unreachable = (value: never): never => {
  throw new Error(`unknown plan ${String(value)}`);
};

export function price(): number {
  const named = Array.isArray(seats);
  const count = Array.isArray(seats) ? seats.length : seats;
  switch (plan) {
    case 'free':
      return 0;
    case 'team':
      return count * (named ? 8 : 10);
    case 'enterprise':
      return 500;
    default:
      return unreachable(plan);
  }
}

export async function checkout(next: typeof plan, people: string[]) {
  const before = { plan };
  await Promise.resolve();
  upgrade(next, people);
  return { before, plan, [plan]: price() };
}
