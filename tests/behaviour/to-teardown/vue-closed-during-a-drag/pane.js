import { defineComponent, h, onMounted, ref } from 'vue';

export default defineComponent({
  setup() {
    const handle = ref();
    const width = ref(0);
    const isDragged = ref(false);
    const resize = (event) => {
      width.value = event.pageX;
    };
    const stopResize = () => {
      isDragged.value = false;
      window.removeEventListener('mousemove', resize);
    };

    onMounted(() => {
      handle.value.addEventListener('mousedown', () => {
        window.addEventListener('mousemove', resize);
        window.addEventListener('mouseup', stopResize);
      });
    });

    return () => h('hr', { ref: handle, width: width.value });
  },
});
