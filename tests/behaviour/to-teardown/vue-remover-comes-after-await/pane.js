import { defineComponent, h, onMounted, ref } from 'vue';
import { signIn, subscribe, visits } from './feed.js';

export default defineComponent({
  setup() {
    const unread = ref(0);

    onMounted(async () => {
      await signIn();
      subscribe((count) => {
        unread.value += count;
      });
      visits.push('pane');
    });

    return () => h('p', unread.value);
  },
});
