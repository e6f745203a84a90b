export const log = []
let pool = null

const open = async () => { log.push('open'); await new Promise((done) => setTimeout(done, 2)); return { read: 'r', write: 'w' } }

export async function reader () {
  if (!pool) pool = await open()
  return pool.read
}
export async function writer () {
  if (!pool) pool = await open()
  return pool.write
}
export const both = async () => {
  pool = pool || await open()
  ;[pool.used] = [true]
  return pool.read + pool.write
}
