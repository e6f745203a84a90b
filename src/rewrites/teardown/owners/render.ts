import { typeOfEvent } from '../../../libraries/undoing.js';
import { isComponentFunction } from '../../../model/lifetimes.js';
import { importedModules } from '../../../model/modules.js';
import { functionAround, lastName, startOf, T } from '../../../model/syntax.js';
import { usagesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { imported } from '../imports.js';
import type { Plan } from '../plan.js';
import { routeTo } from '../route.js';
import type { Subscription } from '../subscription.js';
import { returning } from './effect.js';
import { ownNodes } from './ending.js';
import type { Owner } from './owner.js';

/** Whether events come from outside the page's code, so that none is sent between a render and its effects. */
const comesFromOutside = ({ context }: Plan, { call, undoing, eventName }: Subscription): boolean =>
  undoing === 'dom'
    ? typeOfEvent(eventName) !== undefined
    : usagesOf(context.project, call).some(({ source, path }) =>
        `${source}${path}`.startsWith('electron.ipcRenderer.'),
      );

/** One render of a React component that adds a listener as it renders. The addition is put into an effect. */
export function renderOwner(plan: Plan, subscription: Subscription): Owner | undefined {
  const { model, style } = plan;
  const { call } = subscription;
  const [component, place] = [functionAround(call), call.parent];
  if (!component || place.type !== T.ExpressionStatement || place.parent !== component.body) return undefined;
  const hasHooks = ownNodes(model, T.CallExpression, component, component).some(({ callee }) =>
    /^use[A-Z]/.test(lastName(callee) ?? ''),
  );
  if (!hasHooks || !importedModules(model).has('react') || !isComponentFunction(model, component)) return undefined;
  if (ownNodes(model, T.ReturnStatement, component, component).some((exit) => startOf(exit) < startOf(place)))
    refuse('it is added while rendering, after a `return`, where no effect may stand');
  if (!comesFromOutside(plan, subscription))
    refuse('it is added while rendering, and in an effect it would miss what the effects of children send');
  plan.enclose(place, `${imported(plan, call, 'react', 'useEffect')}(() => {`, `})${style.semi}`);
  return {
    kind: 'effect',
    when: 'in the cleanup of a new effect',
    body: component,
    restart: component,
    route: routeTo(model, call, (fn) => fn === component),
    ends: [],
    isOnce: true,
    isSure: true,
    endsBeside: true,
    atEnd(codes) {
      plan.after(
        place,
        returning(
          plan,
          codes.map((code) => plan.statement(code)),
        ),
      );
    },
  };
}
