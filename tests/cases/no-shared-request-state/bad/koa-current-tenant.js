import Koa from 'koa';
import { db } from './db.js';
const app = new Koa();
let tenant;
app.use(async (ctx, next) => { tenant = ctx.get('x-tenant'); await db.ready(); await next(); });
app.use(async (ctx) => { ctx.body = await db.invoices(tenant); });
export default app;
