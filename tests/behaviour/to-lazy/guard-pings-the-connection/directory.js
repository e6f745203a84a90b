import { connect } from './ldap.js';

let binding = null;

async function getBinding() {
  if (binding === null || !(await binding.ping())) {
    binding = await connect();
  }
  return binding;
}

export async function findPerson(name) {
  return (await getBinding()).search(name);
}
