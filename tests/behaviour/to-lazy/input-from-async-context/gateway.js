import { authHeader } from './context.js';

export const dialled = [];
let gateway;

async function connect() {
  const token = authHeader();
  dialled.push(token);
  await new Promise((done) => setTimeout(done, 2));
  if (token === 'expired') throw new Error('401');
  return { routes: ['orders'] };
}

export async function getGateway() {
  if (!gateway) gateway = await connect();
  return gateway;
}
