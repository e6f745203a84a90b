export const needsProject = true;
export async function keeps({ assert, load }) {
  const [{ open, close }, { title, kindOf, isOpen, persist }] = await Promise.all([load('state/workspace.js'), load('title-bar.js')]);
  assert.deepEqual([title(), kindOf(), persist()], ['Welcome', undefined, '{"active":null}']);
  const remote = { kind: 'remote', host: 'build' };
  assert.equal(open(remote), remote);
  assert.deepEqual([title(), kindOf(), isOpen(remote)], ['ssh build', 'remote', true]);
  close();
  assert.equal(title(), 'Welcome');
}
export async function repairs({ assert, load }) {
  const { workspace, open } = await load('state/workspace.js');
  const local = open({ kind: 'local', folder: 'notes' });
  assert.equal(workspace?.current, local);
  Reflect.set(workspace, 'current', null);
  assert.equal(workspace.current, local, 'importers cannot write it');
}
