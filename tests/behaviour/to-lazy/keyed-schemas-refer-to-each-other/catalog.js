const refs = { author: ['book'], book: ['author', 'tag'], tag: [], folder: ['folder'] };

export async function readDefinition(name) {
  await new Promise((done) => setTimeout(done, 2));
  return { refs: refs[name] };
}
