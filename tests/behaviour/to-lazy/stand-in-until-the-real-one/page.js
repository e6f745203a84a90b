import { init, t } from './text.js';
export async function render(paint) {
  const ready = init();
  paint(t('hello'));
  await ready;
  paint(t('hello'));
}
