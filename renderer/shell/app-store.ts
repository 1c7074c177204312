import { host } from '@/host/transport'
import { tellError } from '@/ui/toasts'
import type { Replies } from '@shared/contract/calls'
import { type Preferences, preferences as preferencesSchema } from '@shared/contract/preferences'
import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchEffect } from 'vue'

/** What holds whichever workspace is open. */
export const useApp = defineStore('app', () => {
  const started = ref(false)
  /** Whether the system's own dialogs can be shown. */
  const native = ref(false)
  const preferences = shallowRef<Preferences>(preferencesSchema.parse({}))
  const systemIsDark = usePreferredDark()
  const theme = computed(() =>
    preferences.value.theme === 'system' ? (systemIsDark.value ? 'dark' : 'light') : preferences.value.theme,
  )
  watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })

  function start(reply: Replies['app.start']): void {
    native.value = reply.shell === 'electron'
    preferences.value = reply.preferences
  }

  async function prefer(change: Partial<Preferences>): Promise<void> {
    preferences.value = { ...preferences.value, ...change }
    await host.call('app.setPreferences', preferences.value).catch(tellError)
  }

  return { started, native, preferences, theme, start, prefer }
})
