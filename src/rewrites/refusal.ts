export class Refusal extends Error {}

/** Gives up on a rewrite. The reason is shown to the user after "not rewritten:", so it starts in lower case. */
export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Runs one way of rewriting, and hands back its refusal instead of throwing it. */
export function attempt<Result>(rewrite: () => Result): Result | Refusal {
  try {
    return rewrite();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The result of the first way that does not refuse. The last way's refusal is the one that is shown. */
export function either<Result>(first: () => Result, otherwise: () => Result): Result {
  const result = attempt(first);
  return result instanceof Refusal ? otherwise() : result;
}
