let banner;
let refreshing = false;

async function downloadBanner() {
  const response = await fetch('/cms/banner');
  return response.json();
}

/** One visitor pays for a refresh. The others are shown the old banner meanwhile. */
export async function getBanner() {
  if (refreshing) return banner;
  refreshing = true;
  try {
    banner = await downloadBanner();
  } finally {
    refreshing = false;
  }
  return banner;
}
