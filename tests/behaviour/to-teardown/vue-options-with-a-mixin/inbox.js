import { defineComponent, h } from 'vue';
import { bus } from './bus.js';

export const visits = [];

const tracked = {
  beforeUnmount() {
    visits.push(`left ${this.folder}`);
  },
};

export default defineComponent({
  mixins: [tracked],
  props: ['folder'],
  data: () => ({ unread: 0 }),
  created() {
    bus.on(`mail:${this.folder}`, this.count);
    bus.on('read-all', () => {
      this.unread = 0;
    });
  },
  methods: {
    count(amount) {
      this.unread += amount;
    },
  },
  render() {
    return h('b', `${this.folder}:${this.unread}`);
  },
});
