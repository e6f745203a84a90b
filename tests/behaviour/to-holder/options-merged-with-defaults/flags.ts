export interface FlagOptions {
  environment: string;
  pollSeconds?: number;
}

export const notes: string[] = [];
const DEFAULTS = { pollSeconds: 30 };

class FlagClient {
  constructor(readonly options: Required<FlagOptions>) {}
}

let client: FlagClient | undefined;

export const flagClient = (options: FlagOptions): FlagClient => {
  if (!client) {
    // Later keys win.
    const merged = { ...DEFAULTS, ...options };
    notes.push(`flags for ${merged.environment}`);
    client = new FlagClient(merged);
  }
  return client;
};

export function environment(): string {
  if (!client) throw new Error("call flagClient() first");
  return client.options.environment;
}

export function dispose(): void {
  client = undefined;
}
