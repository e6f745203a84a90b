import { isServer, QueryClient } from '@tanstack/react-query';
let browserClient: QueryClient | undefined;
export function getQueryClient() {
  if (isServer) return new QueryClient();
  if (!browserClient) browserClient = new QueryClient();
  return browserClient;
}
