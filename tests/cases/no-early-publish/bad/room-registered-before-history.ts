import { Room } from './room';

const rooms = new Map<string, Room>();

export async function roomFor(id: string): Promise<Room> {
  const known = rooms.get(id);
  if (known) return known;

  const room = new Room(id);
  rooms.set(id, room);
  await room.restoreHistory();
  return room;
}
