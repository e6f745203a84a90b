import { Resend } from 'resend';
export class Mailer {
  private client = new Resend(process.env.RESEND_API_KEY);
  domains() { return this.client.domains.list(); }
}
