const blank = { title: '', tags: [] };

export const editor = {
  open(tag) {
    this.draft = { ...blank };
    this.draft.tags.push(tag);
    return this.draft.tags;
  },
};

export const usedTags = () => blank.tags.join();
