export const device = { refusals: 2, tries: 0 }
let port = null

async function open() {
  device.tries++
  await new Promise((done) => setTimeout(done, 1))
  if (device.refusals-- > 0) throw new Error('port busy')
  return { baud: 9600 }
}

export async function getPort() {
  if (port) return port
  try {
    port = await open()
  } catch (error) {
    if (device.tries >= 5) throw error
    await new Promise((done) => setTimeout(done, 2))
    return getPort()
  }
  return port
}
