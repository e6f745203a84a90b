import { Resend } from 'resend';
export class Mailer {
  private static client = new Resend(process.env.RESEND_API_KEY);
  static send(to: string) { return Mailer.client.emails.send({ to, from: 'hi@example.com', subject: 'Hi', text: '' }); }
}
