import { storesIn } from '../../src/findings/retention/stores.js';
import { labelOf } from '../../src/model/slots.js';
import { lastName } from '../../src/model/syntax.js';
import { Project } from '../../src/project/project.js';
import { Draft } from '../../src/rewrites/draft.js';
import { applyEdits } from '../../src/rewrites/edits.js';
import { Refusal } from '../../src/rewrites/rewrite.js';
import { tearDownListener, tearDownUi } from '../../src/rewrites/teardown/teardown.js';
import { parseModel } from '../../src/standalone/parse.js';
import { projectOf } from './project.js';

const ADDERS = /^(?:add\w*Listener|\$?on|subscribe|listen|hook|afterEach|onDidChange\w+|watchCart)$/;

const listenerAt = (index) => (model) => {
  const calls = model
    .nodes('CallExpression')
    .filter(({ callee, arguments: given }) => given.length > 0 && ADDERS.test(lastName(callee) ?? ''));
  const node = calls.toSorted((a, b) => a.callee.range[1] - b.callee.range[1])[index];
  return [{ messageId: 'neverRemoved', node, data: { slot: 'source' } }, tearDownListener];
};

const storeFor = (rewriter) => (model) => {
  const [store] = storesIn(model);
  const { slot, write } = store;
  return [{ messageId: 'single', node: write.node, data: { slot: labelOf(slot) }, slot, store }, rewriter];
};

/**
 * Runs `to-teardown` on the first of some files, whether or not a rule would report it, since the rewrite has to show
 * its own safety. Each target is the index of a call that adds a listener, or `ui` or `store` for the first store.
 * Gives the files that changed, or the first refusal.
 */
export function tearDown(files, ...targets) {
  const { codebase, model: modelOf, workspace } = projectOf(files);
  const names = Object.keys(files).filter((name) => !name.endsWith('.json'));
  for (const target of targets.length > 0 ? targets : [0]) {
    const model = modelOf(names[0]);
    const pick = { ui: storeFor(tearDownUi), store: storeFor(tearDownListener) }[target] ?? listenerAt(target);
    const draft = new Draft(new Project(model, () => codebase), undefined);
    const outcome = draft.add(...pick(model));
    if (outcome instanceof Refusal) return { refusal: outcome.message };
    for (const [{ path, text, settings }, edits] of draft.edits())
      workspace.accept(parseModel(path, applyEdits(text, edits), settings));
  }
  const changed = names.map((name) => [name, modelOf(name).text]).filter(([name, text]) => text !== files[name]);
  return { changed: Object.fromEntries(changed), text: changed.map(([, text]) => text).join('\n') };
}
