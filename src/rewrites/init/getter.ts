import { storesAttempt } from '../../findings/init/attempts.js';
import type { GetterFinding } from '../../findings/init/getters.js';
import { yieldOn } from '../../model/routes.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { startsWithoutThrowing } from './cached-rejection.js';
import { checkPlatform, checkRetryable } from './safety/hazards.js';
import { toHolder } from './holder/holder.js';

export const rewriteGetter: Rewriter<GetterFinding> = ({ getter: { route } }, context) => {
  const { model } = context;
  if (storesAttempt(model, route.write)) {
    if (!startsWithoutThrowing(model, route)) refuse('a synchronous error would become a rejection');
    checkPlatform(model, route.write.slot);
    checkRetryable(model, route);
    return toHolder(context, route, 'promise');
  }
  const isAsync = yieldOn(model, route) !== undefined;
  if (isAsync) checkPlatform(model, route.write.slot);
  return toHolder(context, route, isAsync ? 'async' : 'sync');
};
