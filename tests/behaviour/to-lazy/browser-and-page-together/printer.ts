interface Page { print(html: string): string }
interface Browser { newPage(): Promise<Page>; close(): void }

export const events: string[] = [];
const pause = () => new Promise<void>((done) => setTimeout(done, 2));

async function launch(): Promise<Browser> {
  events.push('launch');
  await pause();
  return {
    async newPage() {
      events.push('page');
      await pause();
      return { print: (html) => `pdf(${html})` };
    },
    close: () => void events.push('close'),
  };
}

let browser: Browser | undefined, page: Page | undefined;

export async function toPdf(html: string): Promise<string> {
  if (!browser || !page) {
    browser = await launch();
    /* One tab is enough: printing is synchronous. */
    page = await browser.newPage();
  }
  return page.print(html);
}

export function shutDown(): void {
  browser?.close();
  browser = page = undefined;
}
