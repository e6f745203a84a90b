import { open } from 'node:fs/promises'

export async function writeRejects(rows, path) {
  let handle
  try {
    for await (const row of rows) {
      if (row.valid) continue
      if (!handle) handle = await open(path, 'w')
      await handle.write(row.raw + '\n')
    }
  } finally {
    await handle?.close()
  }
}
