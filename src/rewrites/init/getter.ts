import { storesAttempt } from '../../findings/init/attempts.js';
import type { GetterFinding } from '../../findings/init/getters.js';
import { yieldOn } from '../../model/routes.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { startsWithoutThrowing } from './cached-rejection.js';
import { toHolder } from './holder/holder.js';
import { checkFailureIsUnseen } from './safety/failure.js';
import { checkPlatform } from './safety/hazards.js';
import { checkStoreLeavesNothing } from './safety/leftovers.js';
import { checkRetryable } from './safety/retry.js';

export const rewriteGetter: Rewriter<GetterFinding> = ({ getter: { route } }, context) => {
  const { model } = context;
  if (storesAttempt(model, route.write)) {
    if (!startsWithoutThrowing(model, route)) refuse('a synchronous error would become a rejection');
    checkPlatform(context, route.write.slot);
    checkFailureIsUnseen(context, route);
    checkRetryable(context.project, [route.write.node]);
    checkStoreLeavesNothing(context.project, route);
    return toHolder(context, route, 'promise');
  }
  const isAsync = yieldOn(model, route) !== undefined;
  if (isAsync) checkPlatform(context, route.write.slot);
  return toHolder(context, route, isAsync ? 'async' : 'sync');
};
