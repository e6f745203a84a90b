const sent = new Map();

async function putPart(number, bytes) {
  const response = await fetch(`/uploads/parts/${number}`, { method: 'PUT', body: bytes });
  if (!response.ok) throw new Error(`part ${number} was refused`);
  return number;
}

export async function sendPart(cursor) {
  if (!sent.has(cursor.number)) sent.set(cursor.number, putPart(cursor.number, cursor.bytes));
  return await sent.get(cursor.number);
}
