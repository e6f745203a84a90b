import express from 'express';
import { transporter } from './mail.js';
const base = { from: 'help@example.com' };
export const router = express.Router();
router.post('/reset', async (req, res) => {
  const mail = { ...base };
  mail.to = req.body.email;
  await transporter.sendMail(mail);
  res.sendStatus(202);
});
