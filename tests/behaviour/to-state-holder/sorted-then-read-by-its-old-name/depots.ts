interface Depot { name: string; mile: number }

const depots: Depot[] = [
  { name: 'north', mile: 90 },
  { name: 'centre', mile: 50 },
  { name: 'south', mile: 10 },
];

export function pickUpChoices(mile: number): { choices: Depot[]; suggested: string } {
  const choices = depots.sort((a, b) => Math.abs(a.mile - mile) - Math.abs(b.mile - mile));
  return { choices, suggested: depots[0].name };
}
