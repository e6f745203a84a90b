const AsyncLock = require('async-lock');
const { chromium } = require('playwright');

const lock = new AsyncLock();
const state = { browser: null };

exports.browser = async () => {
  if (state.browser === null) {
    await lock.acquire('browser', async () => {
      console.info('launching chromium');
      state.browser = await chromium.launch();
    });
  }
  return state.browser;
};
