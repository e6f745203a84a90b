<script setup>
import { onMounted, ref } from 'vue';
const open = ref(false);
onMounted(() => {
  document.addEventListener('keydown', (event) => { if (event.key === 'Escape') open.value = false; });
});
</script>
<template><dialog :open="open" /></template>
