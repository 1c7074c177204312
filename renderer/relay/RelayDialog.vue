<script setup lang="ts">
import { host } from '@/host/transport'
import DialogActions from '@/ui/DialogActions.vue'
import DialogFrame from '@/ui/DialogFrame.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import SegmentedControl from '@/ui/SegmentedControl.vue'
import { messageOf } from '@/ui/words'
import type { RelayConnection, RelaySettings, RelaySetup } from '@shared/contract/relay'
import { computed, ref, watch } from 'vue'
import ConnectionTest from './ConnectionTest.vue'
import HeaderFields, { type HeaderRow } from './HeaderFields.vue'
import SecretField from './SecretField.vue'

const KINDS = [
  { value: 'relay', label: 'GO Feature Flag relay' },
  { value: 'ofrep', label: 'Other OFREP server' },
] as const

const props = defineProps<{ environment: string; known?: RelayConnection; suggested?: string; hasKeychain: boolean }>()
const emit = defineEmits<{ close: [setup?: RelaySetup] }>()
const kind = ref(props.known?.kind ?? 'relay')
const url = ref(props.known?.url ?? props.suggested ?? '')
const key = ref<string>()
const evaluationKey = ref<string>()
const headers = ref<HeaderRow[]>((props.known?.headers ?? []).map((name) => ({ name, value: '' })))
const fault = ref<string>()
const isRelay = computed(() => kind.value === 'relay')

const originOf = (address: string): string | undefined => /^\w+:\/\/[^/]*/.exec(address.trim().toLowerCase())?.[0]
/** The connection whose secrets still apply to the address as typed. */
const saved = computed(() =>
  props.known && originOf(props.known.url) === originOf(url.value) ? props.known : undefined,
)
const caution = computed(() => {
  const { known, suggested } = props
  if (!known)
    return url.value === suggested
      ? 'This address comes from the workspace. Check it before you give it a key.'
      : undefined
  if (known.secrets === 'lost') return 'Its keys and headers are no longer available. Enter them again.'
  return known.secrets !== 'none' && !saved.value
    ? 'This is another server. The saved keys and headers do not go with it.'
    : undefined
})

const settings = computed<RelaySettings>(() => ({
  environment: props.environment,
  url: url.value.trim(),
  replaces: props.known?.url,
  kind: kind.value,
  key: isRelay.value ? key.value : '',
  evaluationKey: evaluationKey.value,
  headers: headers.value
    .filter(({ name, value }) => name || value)
    .map(({ name, value }) => ({ name, value: value || undefined })),
}))
const hasAdminKey = computed(() => Boolean(settings.value.key ?? saved.value?.hasKey))
watch(settings, () => (fault.value = undefined))

async function connect(): Promise<void> {
  try {
    emit('close', await host.call('relay.connect', settings.value))
  } catch (error) {
    fault.value = messageOf(error)
  }
}
</script>

<template>
  <DialogFrame
    :title="known ? `Connection for ${environment}` : `Connect a relay to ${environment}`"
    :width="600"
    @dismiss="emit('close')"
    @submit="connect"
  >
    <div class="stack">
      <label class="stack tight">
        <span class="label">Address</span>
        <input v-model="url" class="field mono" placeholder="https://relay.example.com" spellcheck="false" />
      </label>
      <NoticeBar v-if="caution" class="rounded" tone="warning" :message="caution" />
      <div class="row">
        <SegmentedControl v-model="kind" label="Kind of server" :options="KINDS" />
        <p class="small hint">
          {{ isRelay ? 'Connect each replica by its own address.' : 'Only the simulator asks it.' }}
        </p>
      </div>
    </div>
    <div :class="{ keys: isRelay }">
      <SecretField
        v-if="isRelay"
        v-model="key"
        label="Admin key"
        help="Lets publishing refresh the relay. With flag sets, it must also be a key of the set."
        :saved="saved?.hasKey ?? false"
        :focused="known?.secrets === 'lost'"
      />
      <SecretField
        v-model="evaluationKey"
        :label="isRelay ? 'Evaluation or flag set key' : 'Key'"
        :help="
          isRelay
            ? 'Reads the flags, and picks the flag set. Without it, the admin key does.'
            : 'Sent as a bearer token.'
        "
        :saved="saved?.hasEvaluationKey ?? false"
        :focused="known?.secrets === 'lost' && !isRelay"
      />
    </div>
    <HeaderFields v-model="headers" :saved="saved?.headers ?? []" />
    <ConnectionTest :settings="settings" :has-admin-key="hasAdminKey" />
    <template #actions>
      <p v-if="fault" class="grow small error" role="alert">{{ fault }}</p>
      <p v-else class="grow small hint">
        Keys and headers go only to this address.
        {{
          hasKeychain
            ? 'They are kept in the system keychain.'
            : 'With no keychain here, they are forgotten on quitting.'
        }}
      </p>
      <DialogActions :action="known ? 'Save' : 'Connect'" :disabled="!url.trim()" @cancel="emit('close')" />
    </template>
  </DialogFrame>
</template>

<style scoped>
.keys {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-6);
}
</style>
