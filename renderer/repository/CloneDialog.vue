<script setup lang="ts">
import { host } from '@/host/transport'
import DialogActions from '@/ui/DialogActions.vue'
import DialogFrame from '@/ui/DialogFrame.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import { messageOf } from '@/ui/words'
import type { Events, Opened } from '@shared/contract/calls'
import { onBeforeUnmount, ref, shallowRef, watch } from 'vue'
import TokenFields from './TokenFields.vue'

/** With a `remoteUrl`, it copies the open workspace's remote, and takes the draft along. */
const props = defineProps<{ remoteUrl?: string }>()
const emit = defineEmits<{ close: [opened?: Opened] }>()

const link = ref(props.remoteUrl ?? '')
const token = ref('')
const username = ref('')
const needsToken = ref(false)
const fault = ref<string>()
const progress = shallowRef<Events['clone.progress']>()
onBeforeUnmount(host.on('clone.progress', (next) => progress.value && (progress.value = next)))

// A token is for the server that asked for it, so it does not carry over to another link.
watch(link, () => {
  token.value = ''
  needsToken.value = false
  fault.value = undefined
})

async function clone(): Promise<void> {
  fault.value = undefined
  progress.value = { phase: 'Connecting', fraction: null }
  try {
    const login = token.value ? { token: token.value, username: username.value || undefined } : undefined
    const reply = await host.call('repository.clone', {
      url: props.remoteUrl === undefined ? link.value : undefined,
      login,
    })
    if (reply.outcome === 'opened') return emit('close', reply.opened)
    needsToken.value ||= reply.outcome === 'needs-token'
    fault.value = reply.outcome === 'cancelled' ? undefined : reply.message
  } catch (error) {
    fault.value = messageOf(error)
  }
  progress.value = undefined
}

const cancel = (): unknown => (progress.value ? host.call('repository.cancelClone', {}) : emit('close'))
</script>

<template>
  <DialogFrame title="Clone a repository" :width="500" @dismiss="cancel" @submit="clone">
    <p class="secondary">
      Flagwright downloads your team’s flags and keeps its own copy, so that you can work offline.{{
        remoteUrl ? ' Your draft comes along.' : ''
      }}
    </p>
    <label class="stack tight">
      <span class="label">Link</span>
      <input
        v-model.trim="link"
        class="field mono"
        placeholder="https://github.com/your-team/flags"
        spellcheck="false"
        :disabled="!!progress || !!remoteUrl"
      />
    </label>
    <NoticeBar
      v-if="fault"
      class="rounded"
      role="alert"
      :tone="needsToken && !token ? 'hint' : 'error'"
      :message="fault"
    />
    <TokenFields v-if="needsToken" v-model:token="token" v-model:username="username" :link="link" />
    <label v-if="progress" class="stack tight small secondary">
      {{ progress.phase }}…
      <progress v-if="progress.fraction === null" />
      <progress v-else :value="progress.fraction" />
    </label>
    <template #actions><DialogActions action="Clone" :disabled="!link || !!progress" @cancel="cancel" /></template>
  </DialogFrame>
</template>
