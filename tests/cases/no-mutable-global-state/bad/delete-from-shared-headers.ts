export const jsonHeaders: Record<string, string> = { 'Content-Type': 'application/json' };
export function upload(body: FormData) {
  const headers = jsonHeaders;
  delete headers['Content-Type'];
  return fetch('/upload', { method: 'POST', headers, body });
}
