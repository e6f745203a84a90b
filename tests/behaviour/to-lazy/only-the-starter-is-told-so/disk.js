export const folders = [];

export async function createFolders() {
  await new Promise((done) => setTimeout(done, 4));
  folders.push('drafts', 'archive');
}
