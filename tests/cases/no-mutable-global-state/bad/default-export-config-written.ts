const config = { verbose: false, cwd: '.' };
export function applyFlags(flags: string[]) { config.verbose = flags.includes('-v'); }
export default config;
