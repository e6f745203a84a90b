// The next line reads the sorted list through the shared name. Sorting a copy leaves that read behind.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { pickUpChoices } = await load('depots.js');
  const { choices, suggested } = pickUpChoices(12);
  assert.deepEqual([suggested, choices.map((depot) => depot.name)], ['south', ['south', 'centre', 'north']]);
  assert.equal(pickUpChoices(55).suggested, 'centre');
}
export async function repairs({ assert, load }) {
  const { pickUpChoices } = await load('depots.js');
  const { choices } = pickUpChoices(12);
  pickUpChoices(95);
  assert.equal(choices[0].name, 'south');
}
