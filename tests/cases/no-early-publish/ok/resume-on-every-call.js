let context;
export async function audio() {
  context ??= new AudioContext();
  if (context.state === 'suspended') await context.resume();
  return context;
}
