import { readdirSync } from 'node:fs';

export async function scrape() {
  const lines = [];
  for (const file of readdirSync(new URL('meters', import.meta.url))) {
    for (const [name, value] of Object.entries(await import(`./meters/${file}`))) {
      if (typeof value === 'number') lines.push(`${name} ${value}`);
    }
  }
  return lines;
}
