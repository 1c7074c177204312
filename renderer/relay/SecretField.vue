<script setup lang="ts">
import { onMounted, useId, useTemplateRef } from 'vue'

/** The page never has a saved secret, so undefined stands for "as it is". */
const props = defineProps<{ label: string; help: string; saved: boolean; focused?: boolean }>()
const secret = defineModel<string | undefined>({ required: true })
const id = useId()
const input = useTemplateRef('input')
onMounted(() => props.focused && input.value?.focus())
</script>

<template>
  <div class="stack tight">
    <div class="row small">
      <label :for="id" class="label grow">{{ label }}</label>
      <button
        v-if="saved && secret === undefined"
        type="button"
        class="link"
        :aria-label="`Remove the ${label.toLowerCase()}`"
        @click="secret = ''"
      >
        Remove
      </button>
    </div>
    <input
      :id="id"
      ref="input"
      class="field mono"
      type="password"
      autocomplete="off"
      :value="secret"
      :placeholder="saved && secret === undefined ? 'Saved. Type to replace it' : 'Optional'"
      :aria-describedby="`${id}-help`"
      @input="secret = ($event.target as HTMLInputElement).value || undefined"
    />
    <p :id="`${id}-help`" class="small hint">{{ help }}</p>
  </div>
</template>
