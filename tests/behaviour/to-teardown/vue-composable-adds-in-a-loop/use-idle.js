import { onMounted, ref } from 'vue'

export function useActivity () {
  const last = ref('none')
  onMounted(() => {
    for (const type of ['pointermove', 'wheel']) {
      window.addEventListener(type, () => { last.value = type }, { passive: true })
    }
  })
  return last
}
