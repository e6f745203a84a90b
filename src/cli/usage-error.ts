/** A command line that cannot be carried out. It is shown without a stack, and the command exits with 2. */
export class UsageError extends Error {}
