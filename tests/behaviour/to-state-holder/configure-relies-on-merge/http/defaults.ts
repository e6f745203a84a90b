export const requestDefaults = { baseUrl: '/api', retries: 0 };
