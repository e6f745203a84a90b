import pLimit from 'p-limit';
import { InferenceSession } from 'onnxruntime-node';
const oneAtATime = pLimit(1);
let session;
export async function getSession() {
  if (!session) await oneAtATime(async () => { session = await InferenceSession.create('model.onnx'); });
  return session;
}
