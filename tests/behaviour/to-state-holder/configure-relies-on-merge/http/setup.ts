import { requestDefaults } from './defaults.js';

export function withOptions(options: Partial<typeof requestDefaults>): string {
  const merged = Object.assign(requestDefaults, options);
  return `using ${merged.baseUrl}`;
}
