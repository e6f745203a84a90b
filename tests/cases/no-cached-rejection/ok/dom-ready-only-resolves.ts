let ready: Promise<void> | undefined;

export function whenDomReady(): Promise<void> {
  ready ??= new Promise<void>((resolve) => {
    if (document.readyState !== 'loading') resolve();
    else document.addEventListener('DOMContentLoaded', () => resolve(), { once: true });
  });
  return ready;
}
