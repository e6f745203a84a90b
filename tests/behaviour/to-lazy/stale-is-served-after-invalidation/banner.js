let banner;
let fresh = false;
let refreshing = false;

export function invalidate() {
  fresh = false;
}

export async function getBanner() {
  if (fresh) return banner;
  if (refreshing) return banner;
  refreshing = true;
  try {
    banner = await (await fetch('/cms/banner')).json();
    fresh = true;
  } finally {
    refreshing = false;
  }
  return banner;
}
