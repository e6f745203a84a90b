import * as data from './notes.js';
import { getIndex } from './search.js';

const append = (list, item) => list.push(item);

export async function addNote(text) {
  append(data.notes, text);
  return (await getIndex()).has(text);
}
