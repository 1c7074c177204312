<script setup lang="ts">
import ActionMenu from '@/ui/ActionMenu.vue'
import { showDialog } from '@/ui/dialogs'
import type { MenuEntry } from '@/ui/menu'
import { listOf } from '@/ui/words'
import { Server } from '@lucide/vue'
import type { RelayConnection } from '@shared/contract/relay'
import { computed } from 'vue'
import EnterKeys from './EnterKeys.vue'
import { useRelays } from './relays-store'
import { headlineOf, secretWords } from './standing-words'
import StandingDialog from './StandingDialog.vue'
import { useStandings } from './standings-store'

const props = defineProps<{ environment: string; disabled?: boolean }>()
const relays = useRelays()
const standings = useStandings()

const rows = computed(() =>
  relays.all(props.environment).map((connection) => {
    const standing = standings.of(props.environment)?.find(({ url }) => url === connection.url)
    return { connection, headline: standing && headlineOf(standing) }
  }),
)
const showStanding = (): unknown => showDialog(StandingDialog, { environment: props.environment })
const actionsFor = ({ url, kind }: RelayConnection): MenuEntry[] => [
  { label: 'Edit or test…', run: () => relays.connect(props.environment, url) },
  ...(kind === 'relay' ? [{ label: 'See what it serves…', run: showStanding }] : []),
  'separator',
  { label: 'Disconnect', danger: true, run: () => relays.disconnect(props.environment, url) },
]
</script>

<template>
  <div class="stack tight">
    <div class="row small">
      <span class="label clip grow">Relay for {{ environment }}</span>
      <button
        v-if="!disabled"
        class="link"
        :aria-label="`Connect a relay to ${environment}`"
        @click="relays.connect(environment)"
      >
        Connect a relay
      </button>
    </div>
    <div v-for="{ connection, headline } in rows" :key="connection.url" class="relay card row">
      <Server class="secondary" />
      <div class="grow">
        <p class="mono clip" :title="connection.url">{{ connection.url }}</p>
        <p class="small" :class="connection.secrets === 'lost' ? 'warning' : 'hint'">{{ secretWords(connection) }}</p>
        <p v-if="headline" class="small" :class="headline.tone">It {{ headline.words }}.</p>
        <EnterKeys v-if="!disabled" class="keys button small" :environment="environment" :url="connection.url" />
      </div>
      <ActionMenu v-if="!disabled" :label="`Actions for ${connection.url}`" :entries="actionsFor(connection)" />
    </div>
    <p v-if="!relays.of(environment).length" class="small hint">
      None connected, so Flagwright cannot confirm that a change is live.
    </p>
    <p v-if="relays.suggested(environment).length" class="named small hint">
      The workspace names {{ listOf(relays.suggested(environment)) }}, which is not contacted until you connect it.
    </p>
  </div>
</template>

<style scoped>
.relay {
  padding: var(--space-3) var(--space-3) var(--space-3) 10px;
  border-radius: var(--radius-md);
}
.keys {
  margin-top: var(--space-2);
}
.named {
  overflow-wrap: anywhere;
}
</style>
