const requested = [];
let sdkPromise;

function inject(url) {
  requested.push(url);
  return new Promise((resolve, reject) => {
    setTimeout(() => (url.includes('key=&') ? reject(new Error('no key')) : resolve({ url })), 2);
  });
}

exports.requested = requested;

exports.loadMaps = function loadMaps(key, { language = 'en' } = {}) {
  sdkPromise = sdkPromise || inject(`/sdk.js?key=${key}&hl=${language}`).then((sdk) => Object.freeze(sdk));
  return sdkPromise;
};
