import { noteUpload, uploadsSeen } from './meters/uploads.js';

export function acceptUpload() {
  if (uploadsSeen >= 2) return false;
  noteUpload();
  return true;
}
