import { defineComponent, h, onBeforeUnmount, onMounted } from 'vue';

export const savedSteps = [];

const Step = defineComponent({
  props: ['name'],
  setup(props) {
    onBeforeUnmount(() => document.dispatchEvent(new window.CustomEvent('step-left', { detail: props.name })));
    return () => h('fieldset', props.name);
  },
});

export default defineComponent({
  setup() {
    onMounted(() => {
      document.addEventListener('step-left', (event) => savedSteps.push(event.detail));
    });
    return () => h('form', [h(Step, { name: 'address' }), h(Step, { name: 'card' })]);
  },
});
