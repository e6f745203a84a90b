import { Hono } from 'hono';
const app = new Hono<{ Variables: { tenant?: string } }>();
app.use(async (c, next) => { c.set('tenant', c.req.header('x-tenant')); await next(); });
export default app;
