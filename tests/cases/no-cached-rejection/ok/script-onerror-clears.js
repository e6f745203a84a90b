let loading;
export function loadTurnstile() {
  loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: '/vendor/turnstile.js' });
    script.addEventListener('load', resolve);
    script.addEventListener('error', () => { loading = undefined; reject(new Error('load failed')); });
    document.head.append(script);
  });
  return loading;
}
