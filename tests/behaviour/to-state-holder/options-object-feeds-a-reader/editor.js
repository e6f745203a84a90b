const blank = { title: '', tags: [] };

export default {
  data() {
    return { draft: {} };
  },
  methods: {
    open(tag) {
      this.draft = { ...blank };
      this.draft.tags.push(tag);
      return this.draft.tags;
    },
  },
};

export const usedTags = () => blank.tags.join();
