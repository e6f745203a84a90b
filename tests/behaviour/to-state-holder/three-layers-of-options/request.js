const requestDefaults = { method: 'GET', headers: { accept: 'text/plain' }, redirects: 5 };

export function describeRequest(traceId, profile, given) {
  const options = { ...requestDefaults, ...profile, ...given };
  options.headers.trace = traceId;
  return options;
}
