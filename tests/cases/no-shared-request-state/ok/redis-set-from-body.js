import express from 'express';
import { redis } from './redis.js';
export const router = express.Router();
router.put('/drafts/:id', async (req, res) => {
  await redis.set(`draft:${req.params.id}`, JSON.stringify(req.body));
  res.sendStatus(204);
});
