const MAX_AGE = 60_000;

let banner;
let freshUntil = 0;
let refreshing = false;

async function downloadBanner() {
  const response = await fetch('/cms/banner');
  return response.json();
}

/** One visitor pays for a refresh. The others are shown the old banner meanwhile. */
export async function getBanner() {
  if (banner && Date.now() < freshUntil) return banner;
  if (refreshing) return banner;
  refreshing = true;
  try {
    banner = await downloadBanner();
    freshUntil = Date.now() + MAX_AGE;
  } finally {
    refreshing = false;
  }
  return banner;
}
