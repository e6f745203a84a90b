export const options = { retries: 3 };
export function parse(argv: string[]) {
  const options = { retries: 0 };
  if (argv.includes('--retry')) options.retries = 5;
  return options;
}
