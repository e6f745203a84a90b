import { Loader } from '@googlemaps/js-api-loader';
let maps = null, loading = false;
export async function getMaps() {
  if (maps) return maps;
  if (loading) {
    return new Promise((resolve) => {
      const id = setInterval(() => { if (maps) { clearInterval(id); resolve(maps); } }, 100);
    });
  }
  loading = true;
  maps = await new Loader({ version: 'weekly' }).importLibrary('maps');
  loading = false;
  return maps;
}
