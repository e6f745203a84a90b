let stream = null;

export async function getStream() {
  if (stream) return stream;
  stream = await navigator.mediaDevices.getUserMedia({ audio: true });
  return stream;
}

// Tried at load, which works only where permission was given before.
export async function preview() {
  try {
    return await getStream();
  } catch {
    return null;
  }
}
export const onRecordClick = () => Promise.all([getStream(), getStream()]);
