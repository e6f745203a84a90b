import { openBoardFile, type Board } from './files.js';

const boards = new Map<string, Board>();

async function boardFor(id: string, { create = false }: { create?: boolean } = {}): Promise<Board> {
  if (!boards.has(id)) {
    boards.set(id, await openBoardFile(id, create));
  }
  return boards.get(id)!;
}

export const viewBoard = (id: string): Promise<Board> => boardFor(id);
export const editBoard = (id: string): Promise<Board> => boardFor(id, { create: true });
