import { allWrites, type Write } from '../../model/accesses.js';
import { callSitesOf } from '../../model/calls.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importedModules } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { isClass, T } from '../../model/syntax.js';
import { derivesFrom } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';

const CALLER = /^(?:(?:current|authenticated|logged in|request) )?(?:user|tenant|principal)(?: id)?$/;
/** Methods that settle who is calling. A client's `login` or `connect` settles who the server itself is. */
const IDENTIFIES =
  /^(?:authenticate|authori[sz]e|verify|validate|identify|set (?:current )?(?:user|tenant|principal))\b/;

function storesCaller(model: Model, { slot, fn, how, value }: Write): boolean {
  const [owner, method] = [slot.parent?.owner, fn?.parent];
  if (!fn || !value || how !== 'assign' || !isClass(owner) || method?.type !== T.MethodDefinition) return false;
  if (!CALLER.test(wordsOf(slot.name)) || !IDENTIFIES.test(wordsOf(model.textOf(method.key)))) return false;
  return (
    decoratorsOf(owner).map(decoratorName).includes('Injectable') &&
    lifetimeOf(model, slot) === 'process' &&
    callSitesOf(model, fn).length === 0 &&
    derivesFrom(model, value, (variable) => parameterPlace(variable)?.fn === fn)
  );
}

/** Where a Nest provider that all requests share keeps the caller that a guard or middleware in another file names. */
export function callersKeptByProviders(model: Model): Write[] {
  const isNest = model.text.includes('@nestjs/') && importedModules(model).has('@nestjs/common');
  return isNest ? allWrites(model).filter((write) => storesCaller(model, write)) : [];
}
