export let pager = { current: 1, total: 1, view: 'list', reset: false };

export function showResults(total) {
  pager = { current: 1, total, view: pager.view, reset: true };
}

export function turnPage() {
  if (pager.current < pager.total) pager = { ...pager, current: pager.current + 1, reset: false };
}
