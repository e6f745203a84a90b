export const server = { reads: 0 };

async function fetchCountries() {
  server.reads++;
  await new Promise((done) => setTimeout(done, 2));
  return ['fr', 'jp'];
}

const state = { countries: null, loading: false };

export async function getCountries() {
  if (!state.countries && !state.loading) {
    state.loading = true;
    state.countries = await fetchCountries();
    state.loading = false;
  }
  return state.countries;
}

export function viewProps() {
  const { countries, ...flags } = state;
  return { options: countries ?? [], ...flags };
}
