import Stripe from 'stripe';
let real: Stripe | undefined;
export const stripe = new Proxy({} as Stripe, {
  get: (_, key) => Reflect.get((real ??= new Stripe(process.env.STRIPE_SECRET_KEY!)), key),
});
