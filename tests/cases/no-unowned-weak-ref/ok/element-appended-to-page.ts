let banner: WeakRef<HTMLElement> | undefined;
export function showBanner() {
  const element = document.createElement('aside');
  document.body.append(element);
  banner = new WeakRef(element);
}
export const hideBanner = () => banner?.deref()?.remove();
