import { pager } from './paging.js';

export const pageLine = () => `${pager.current} of ${pager.total}`;

export function scrollHint() {
  const { current, reset, view } = pager;
  return reset ? `top of the ${view}` : `page ${current}`;
}
