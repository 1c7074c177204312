<script setup lang="ts">
import DialogActions from '@/ui/DialogActions.vue'
import DialogFrame from '@/ui/DialogFrame.vue'
import type { Preferences } from '@shared/contract/preferences'
import { computed, ref } from 'vue'

const props = defineProps<{ known: Preferences['author'] }>()
defineEmits<{ close: [author?: Preferences['author']] }>()
const name = ref(props.known?.name ?? '')
const email = ref(props.known?.email ?? '')
const complete = computed(() => /^[^<>]+$/.test(name.value) && /^[^\s<>@]+@[^\s<>@]+$/.test(email.value))
</script>

<template>
  <DialogFrame title="Who is publishing?" @dismiss="$emit('close')" @submit="$emit('close', { name, email })">
    <p class="secondary">Your team sees this in History beside each change that you make. You are asked only once.</p>
    <label class="stack tight">
      <span class="label">Your name</span>
      <input v-model.trim="name" class="field" />
    </label>
    <label class="stack tight">
      <span class="label">Your work email</span>
      <input v-model.trim="email" class="field" spellcheck="false" />
    </label>
    <template #actions><DialogActions action="Continue" :disabled="!complete" @cancel="$emit('close')" /></template>
  </DialogFrame>
</template>
