let loading;
export function loadTurnstile() {
  if (loading) return loading;
  loading = new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = '/vendor/turnstile.js';
    script.onload = () => resolve(window.turnstile);
    script.onerror = () => { script.remove(); reject(new Error('load failed')); };
    document.head.append(script);
  });
  return loading;
}
