export function createStorage({ name, driver }) {
  let bucket, uploads = 0

  async function ensureBucket() {
    bucket ||= await driver.open(name)
    return bucket
  }

  return {
    async put(key) {
      const { files } = await ensureBucket()
      files.push(key)
      return ++uploads
    },
    get files() {
      return bucket?.files ?? []
    },
  }
}
