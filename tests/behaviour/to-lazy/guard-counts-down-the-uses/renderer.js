export const launched = [];
let browser;
let pagesLeft = 0;

async function launch() {
  const made = { id: launched.length + 1 };
  launched.push(made);
  await new Promise((done) => setTimeout(done, 2));
  return made;
}

// A browser leaks memory, so each one renders three pages and no more.
export async function render(page) {
  if (!browser || pagesLeft-- <= 0) {
    browser = await launch();
    pagesLeft = 2;
  }
  return `${page}@${browser.id}`;
}

export const renderAll = (pages) => Promise.all(pages.map((page) => render(page)));
