export const notes = ['milk'];
