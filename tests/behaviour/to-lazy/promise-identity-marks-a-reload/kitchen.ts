export async function fetchDishes(): Promise<string[]> {
  await new Promise((done) => setTimeout(done, 3));
  return ['soup', 'pie'];
}
