import express from 'express';
const app = express();
app.use((req, res, next) => { app.locals.user = req.user; next(); });
export default app;
