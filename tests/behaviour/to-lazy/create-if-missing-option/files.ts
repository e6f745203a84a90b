export interface Board { id: string }

export const opened: string[] = [];
const onDisk: readonly string[] = ['roadmap'];

export async function openBoardFile(id: string, create: boolean): Promise<Board> {
  opened.push(id);
  await new Promise((done) => setTimeout(done, 3));
  if (!create && !onDisk.includes(id)) throw new Error(`no board ${id}`);
  return { id };
}
