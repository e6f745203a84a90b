export interface Device { vendor: string }

const attached = new Set<string>();

export function plugIn(vendor: string): void {
  attached.add(vendor);
}

export function findDevice(vendor: string): Device | null {
  return attached.has(vendor) ? { vendor } : null;
}
