export interface Workspace { name: string }
export async function call(method: string): Promise<Workspace | null> {
  const response = await fetch('/api/workspace', { method });
  return response.json();
}
