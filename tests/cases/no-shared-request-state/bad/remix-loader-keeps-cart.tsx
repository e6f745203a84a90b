import type { LoaderFunctionArgs } from '@remix-run/node';
import { loadCart } from '~/cart.server';
let cart: unknown;
export async function loader({ request }: LoaderFunctionArgs) {
  const cookie = request.headers.get('Cookie');
  if (!cart) cart = await loadCart(cookie);
  return { cart };
}
