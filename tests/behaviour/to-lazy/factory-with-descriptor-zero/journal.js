export const descriptors = [];

async function open(path) {
  const descriptor = descriptors.push(path) - 1;
  await new Promise((done) => setTimeout(done, 2));
  return descriptor;
}

export function createJournal(path) {
  let descriptor = null;
  return {
    append: async (line) => {
      if (descriptor === null) descriptor = await open(path);
      return `${descriptor}:${line}`;
    },
  };
}
