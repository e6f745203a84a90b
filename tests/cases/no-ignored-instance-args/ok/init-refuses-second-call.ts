import { PostHog } from 'posthog-node';
let client: PostHog | undefined;
export function initAnalytics(key: string) {
  if (client) throw new Error('Analytics already initialised');
  client = new PostHog(key);
  return client;
}
