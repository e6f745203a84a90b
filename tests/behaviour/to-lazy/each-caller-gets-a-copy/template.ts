export const server = { downloads: 0 };
let template: { to: string[] } | undefined;

async function download(): Promise<{ to: string[] }> {
  server.downloads++;
  await new Promise((done) => setTimeout(done, 2));
  return { to: ['archive'] };
}

export async function newDraft(): Promise<{ to: string[] }> {
  if (template) return structuredClone(template);
  template = await download();
  return structuredClone(template);
}

export async function address(name: string): Promise<string[]> {
  const draft = await newDraft();
  draft.to.push(name);
  return draft.to;
}
