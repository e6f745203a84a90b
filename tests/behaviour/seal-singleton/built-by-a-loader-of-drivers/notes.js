import MemoryDriver from './drivers/memory.js';

export const addNote = (text) => MemoryDriver.getInstance().insert(text);
