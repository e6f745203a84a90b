import { testRule } from '../support/rule-tester.js';

const provider = (members, options = '') => ({
  filename: 'src/access.service.ts',
  code: `import { Injectable, Scope } from '@nestjs/common'; @Injectable(${options}) export class Access { ${members} }`,
});
const VERIFY = 'async verify(token: string) { const claims = await decode(token); this.currentUser = claims.sub; }';
const errors = (slot) => [{ messageId: 'sharedSlot', data: { slot } }];

testRule('no-shared-request-state', {
  valid: [
    provider(VERIFY, '{ scope: Scope.REQUEST }'),
    provider(`${VERIFY} onModuleInit() { return this.verify(process.env.BOT_TOKEN); }`),
    provider('async login(password: string) { this.user = await signIn(password); }'),
    provider('async authenticate() { this.user = await signIn(process.env.KEY); }'),
    provider('verify(token: string) { this.users.set(token, decode(token)); }'),
  ],
  invalid: [
    { ...provider(VERIFY), errors: errors('this.currentUser') },
    { ...provider('setTenant(id: string) { this.tenantId = id; }'), errors: errors('this.tenantId') },
  ],
});
