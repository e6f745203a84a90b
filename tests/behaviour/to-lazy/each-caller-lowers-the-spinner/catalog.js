import { api, spinner } from './shell.js';
let catalog = null;

export async function getCatalog() {
  spinner.show();
  if (catalog) {
    spinner.hide();
    return catalog;
  }
  try {
    catalog = await api.catalog();
    return catalog;
  } finally {
    spinner.hide();
  }
}
export const openShop = () => Promise.all([getCatalog(), getCatalog()]);
