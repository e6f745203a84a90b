export const log = []
let queue // shared

export const getQueue = async (name, { dead = `${name}.dead`, ...rest } = {}) => {
  if (!queue) try {
    log.push(name); await new Promise((done) => setTimeout(done, 2))
    queue = { name, dead, rest }
  } finally { log.push('end') }
  return queue
}
export const forget = () => { queue = undefined }
