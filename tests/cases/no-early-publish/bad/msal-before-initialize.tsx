import { PublicClientApplication } from '@azure/msal-browser';
let msal: PublicClientApplication | undefined;
async function client() {
  if (msal === undefined) {
    const app = new PublicClientApplication({ auth: { clientId: 'web' } });
    msal = app;
    await app.initialize();
  }
  return msal;
}
export const Login = () => <button onClick={async () => (await client()).loginPopup()}>Sign in</button>;
