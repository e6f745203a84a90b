let mirror
async function probe (name) { await new Promise((done) => setTimeout(done, 2)); return name === 'down' ? null : { name } }
export async function choose (names) {
  const skipped = []
  next: for (const name of names) {
    if (!mirror) {
      const answer = await probe(name)
      if (!answer) { skipped.push(name); continue next }
      mirror = answer
    }
    break
  }
  return [mirror?.name, skipped]
}
