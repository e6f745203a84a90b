import { createApp, defineComponent, h, ref } from 'vue'
import { useActivity } from './use-idle.js'

const Presence = defineComponent({
  setup () {
    const last = useActivity()
    return () => h('span', `${last.value} `)
  }
})

export function start (container) {
  const seats = ref([])
  createApp({ render: () => h('div', seats.value.map(key => h(Presence, { key }))) }).mount(container)
  return next => { seats.value = next }
}
