<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue'
import { openDialogs } from './dialogs'
import IconButton from './IconButton.vue'
import { useKeptFocus } from './keep-focus'
import { dismissToast, type Toast, toasts } from './toasts'

useKeptFocus()

function act(toast: Toast): void {
  dismissToast(toast)
  toast.action?.run()
}
</script>

<template>
  <component
    :is="dialog.component"
    v-for="dialog in openDialogs"
    :key="dialog.id"
    v-bind="dialog.props"
    @close="dialog.close"
  />
  <div class="toasts stack" aria-live="polite">
    <div
      v-for="toast in toasts"
      :key="toast.message"
      class="toast card row"
      :role="toast.tone === 'error' ? 'alert' : 'status'"
    >
      <CircleAlert v-if="toast.tone === 'error'" class="error" />
      <span class="grow">{{ toast.message }}</span>
      <button v-if="toast.action" class="link" @click="act(toast)">{{ toast.action.label }}</button>
      <IconButton :icon="X" label="Dismiss" @click="dismissToast(toast)" />
    </div>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 40;
  right: 0;
  bottom: 36px;
  left: 0;
  align-items: center;
  pointer-events: none;
}
.toast {
  max-width: 620px;
  padding: var(--space-4) var(--space-4) var(--space-4) var(--space-5);
  box-shadow: var(--shadow-popover);
  overflow-wrap: anywhere;
  pointer-events: auto;
}
</style>
