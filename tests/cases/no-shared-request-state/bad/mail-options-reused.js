import express from 'express';
import { transporter, renderReset } from './mail.js';
const mail = { from: 'help@example.com', subject: 'Reset' };
export const router = express.Router();
router.post('/reset', async ({ body }, res) => {
  mail.to = body.email;
  mail.html = await renderReset(body.email);
  await transporter.sendMail(mail);
  res.sendStatus(202);
});
