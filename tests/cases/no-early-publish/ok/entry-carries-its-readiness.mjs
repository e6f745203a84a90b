import { Sandbox } from './sandbox.mjs'

const entries = new Map()

export async function sandboxFor(project) {
  let entry = entries.get(project)
  if (!entry) {
    const sandbox = new Sandbox(project)
    entry = { sandbox, booted: sandbox.boot() }
    entry.booted.catch(() => entries.delete(project))
    entries.set(project, entry)
  }
  await entry.booted
  return entry.sandbox
}
