interface SearchIndex {
  words: string[];
}

type IndexState = { status: 'idle' } | { status: 'ready'; index: SearchIndex } | { status: 'failed'; reason: string };

let state: IndexState = { status: 'idle' };

async function buildIndex(): Promise<SearchIndex> {
  const response = await fetch('/search/index', { method: 'POST' });
  return response.json();
}

export async function search(prefix: string): Promise<string[]> {
  if (state.status !== 'ready') {
    try {
      state = { status: 'ready', index: await buildIndex() };
    } catch (error) {
      state = { status: 'failed', reason: (error as Error).message };
      return [];
    }
  }
  return state.index.words.filter((word) => word.startsWith(prefix));
}

export function statusLine(): string {
  return state.status === 'failed' ? `Search is down: ${state.reason}` : state.status;
}
