import type { Mailer } from './mailer.js';

type Sender = ConstructorParameters<typeof Mailer>[0];
export const signature = (sender: Sender): string => `-- ${sender.toUpperCase()}`;
