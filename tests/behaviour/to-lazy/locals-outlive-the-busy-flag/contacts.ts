interface Outcome {
  added: string[];
  skipped?: string[];
}

let importing = false;

export async function importContacts(file: string, onDone?: (summary: string) => void): Promise<void> {
  if (importing) return;
  importing = true;
  const response = await fetch('/contacts/import', { method: 'POST', body: file });
  const { added, skipped = [] }: Outcome = await response.json();
  const total = count(added) + count(skipped);
  importing = false;
  onDone?.(summary());

  function count(names: string[]): number {
    return new Set(names).size;
  }

  function summary(): string {
    return `${file}: ${count(added)} of ${total}`;
  }
}
