export const phone = { allowed: false, registered: 0, shown: [] as string[] };
let device: { show(text: string): void } | undefined;

async function register(): Promise<{ granted: boolean; show(text: string): void }> {
  phone.registered++;
  await new Promise((done) => setTimeout(done, 2));
  return { granted: phone.allowed, show: (text) => void phone.shown.push(text) };
}

export async function notify(text: string): Promise<'denied' | 'shown'> {
  setUp: if (!device) {
    const registration = await register();
    if (registration.granted) {
      device = registration;
      break setUp;
    }
    return 'denied';
  }
  device.show(text);
  return 'shown';
}
