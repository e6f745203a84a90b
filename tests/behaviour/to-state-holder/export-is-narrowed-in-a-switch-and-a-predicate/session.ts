export type Plan = 'free' | 'team' | 'enterprise';

export let plan = 'free' as Plan;
export let seats: number | string[] = 1;

export function upgrade(planState: Plan, seatsState: string[]): Plan {
  seats = seatsState;
  return (plan = planState);
}
