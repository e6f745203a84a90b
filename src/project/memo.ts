import type { Project } from './project.js';

export type Question<Item, Answer> = (project: Project, item: Item) => Answer;

/** How many questions may wait for each other, which keeps a long chain from exhausting the stack. */
const MOST_NESTED = 150;
let nested = 0;

/** Makes a question be answered once. It gets `meanwhile` where it leads back to itself, or too far down. */
export function remembered<Item, Answer>(
  meanwhile: NoInfer<Answer>,
  answer: Question<Item, Answer>,
): Question<Item, Answer> {
  return (project, item) => {
    let table = project.answers.get(answer) as Map<Item, Answer> | undefined;
    if (!table) project.answers.set(answer, (table = new Map<Item, Answer>()));
    if (table.has(item)) return table.get(item) as Answer;
    if (nested >= MOST_NESTED) return meanwhile;
    table.set(item, meanwhile);
    nested++;
    try {
      const result = answer(project, item);
      table.set(item, result);
      return result;
    } finally {
      nested--;
    }
  };
}

/** The same for a question about paths and texts, whose answer holds no node and is the same from every file. */
export function rememberedForAll<Answer>(answer: Question<string, Answer>): Question<string, Answer> {
  return (project, item) => {
    const { answers } = project.codebase ?? project;
    let table = answers.get(answer) as Map<string, Answer> | undefined;
    if (!table) answers.set(answer, (table = new Map<string, Answer>()));
    if (!table.has(item)) table.set(item, answer(project, item));
    return table.get(item) as Answer;
  };
}
