export const env = { readOnly: false }
export const applied = []

const STEPS = ['users', 'orders', 'legacy-orders', 'indexes']
let migrated = false

const apply = async step => {
  await new Promise(r => setTimeout(r, 1))
  applied.push(step)
}

export async function ensureSchema () {
  if (migrated) return
  if (env.readOnly) return

  for (const step of STEPS) {
    if (step.startsWith('legacy')) continue
    await apply(step)
  }
  migrated = true
}

export const health = () => ({ migrated })
