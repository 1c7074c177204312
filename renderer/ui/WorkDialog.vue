<script setup lang="ts">
import { type Ref, watch } from 'vue'
import DialogFrame from './DialogFrame.vue'

/** It closes itself once there is no `progress`. */
const props = defineProps<{ title: string; progress: Ref<number | undefined> }>()
const emit = defineEmits<{ close: [] }>()
watch(props.progress, (share) => share === undefined && emit('close'))
</script>

<template>
  <DialogFrame :title="title" @dismiss="emit('close')">
    <progress :value="progress.value" :aria-label="title" />
    <p class="small hint">Nothing changes until this is done.</p>
    <template #actions><button type="button" class="button" @click="emit('close')">Cancel</button></template>
  </DialogFrame>
</template>
