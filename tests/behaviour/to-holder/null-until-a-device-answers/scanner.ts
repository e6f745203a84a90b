import { findDevice, type Device } from './usb.js';

let scanner: Device | null = null;

export function getScanner(vendor: string): Device | null {
  if (!scanner) scanner = findDevice(vendor);
  return scanner;
}

export function scan(): string {
  const device = getScanner('heron') ?? getScanner('ibis');
  return device ? `scanned by ${device.vendor}` : 'no scanner';
}
