export let uploadsSeen = 0;

export function noteUpload() {
  uploadsSeen += 1;
}
