let model;

async function loadModel() {
  await new Promise((done) => setTimeout(done, 2));
  return { answer: (question) => question.toUpperCase() };
}

export async function* ask(question) {
  if (!model) {
    const loaded = await loadModel();
    yield 'model loaded';
    model = loaded;
  }
  yield model.answer(question);
}
