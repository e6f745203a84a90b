import { getIndex, notes } from './notes.js';
export async function save(title, text) {
  notes[title] = text;
  return (await getIndex()).titles;
}
