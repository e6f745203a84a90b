const wait = (ms) => new Promise((done) => setTimeout(done, ms))
let index
const stats = { offline: 0, hits: 0 }
async function connect() {
  await wait(2)
  return { find: (word) => `found ${word}` }
}
export async function search(word, offline) {
  if (offline) stats.offline++
  else if (!index) index = await connect()
  else stats.hits++
  ;[word] = word.split(' ')
  return [offline ? 'offline' : index.find(word), stats.offline, stats.hits, Boolean(index)]
}
