import { cpSync, existsSync } from 'node:fs';
import { Folder, ROOT } from '../support/command.js';

/** Makes the two things that users install from: a tarball, and a git repository with the work tree's files. */
export default function pack({ provide }) {
  const [checkout, packed, repository] = [new Folder(ROOT), new Folder(), new Folder()];
  checkout.must('npm', ['pack', '--ignore-scripts', '--pack-destination', packed.root]);
  const names = checkout.git('ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of names.filter((entry) => entry && existsSync(checkout.path(entry)))) {
    cpSync(checkout.path(name), repository.path(name));
  }
  repository.commitAll();
  provide('tarball', packed.path(packed.list()[0]));
  provide('repository', repository.root);
  return () => {
    packed.remove();
    repository.remove();
  };
}
