export const log = []
let catalog
const download = () => { log.push('get'); return new Promise((done) => setTimeout(done, 2)).then(() => '["tea"]') }

export default () => catalog
  ? Promise.resolve(catalog)
  : download()
    .then(JSON.parse) // body is text
    .then(rows => (catalog = rows))
