type Flags = Readonly<Record<string, boolean>>
export const log: string[] = []
let flags: Flags | undefined

export async function getFlags(): Promise<Flags> {
  if (flags) return flags
  try {
    log.push('fetch')
    await new Promise((done) => setTimeout(done, 2))
    flags = { beta: true }
    return flags
  } catch (error) {
    log.push(error instanceof Error ? error.message : 'unknown')
    return {}
  } finally {
    log.push('done')
  }
}
