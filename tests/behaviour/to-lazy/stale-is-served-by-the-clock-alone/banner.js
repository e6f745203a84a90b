const MAX_AGE = 60_000;

let banner;
let freshUntil = 0;

async function downloadBanner() {
  const response = await fetch('/cms/banner');
  return response.json();
}

/** One visitor pays for a refresh. The others are shown the old banner meanwhile. */
export async function getBanner() {
  if (Date.now() < freshUntil) return banner;
  freshUntil = Date.now() + MAX_AGE;
  banner = await downloadBanner();
  return banner;
}
