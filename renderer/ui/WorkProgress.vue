<script setup lang="ts">
defineProps<{ label: string; value: number }>()
</script>

<template>
  <div class="work stack">
    <label class="stack tight secondary">
      <span class="clip">{{ label }}…</span>
      <progress :value="value" />
    </label>
    <slot />
  </div>
</template>

<style scoped>
/* Work that ends soon shows nothing. */
.work {
  animation: appear 0s 400ms backwards;
}
@keyframes appear {
  from {
    visibility: hidden;
  }
}
</style>
