import { defineComponent, h, onMounted, ref } from 'vue';

export default defineComponent({
  setup() {
    const handle = ref();
    const width = ref(0);
    const isDragged = ref(false);

    onMounted(() => {
      handle.value.addEventListener('mousedown', ({ pageX: from }) => {
        const resize = (event) => {
          width.value = event.pageX - from;
        };
        window.addEventListener('mousemove', resize);
        window.addEventListener('mouseup', () => {
          isDragged.value = false;
          window.removeEventListener('mousemove', resize);
        });
      });
    });

    return () => h('hr', { ref: handle, width: width.value });
  },
});
