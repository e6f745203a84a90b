import express from 'express';
const hits = new Map();
export const app = express();
app.use((req, res, next) => {
  hits.set(req.ip, (hits.get(req.ip) ?? 0) + 1);
  if (hits.get(req.ip) > 100) return res.sendStatus(429);
  next();
});
