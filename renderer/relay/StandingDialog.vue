<script setup lang="ts">
import { useSelection } from '@/shell/selection-store'
import DialogFrame from '@/ui/DialogFrame.vue'
import { useWorkspace } from '@/workspace/workspace-store'
import { LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { useRelays } from './relays-store'
import StandingCard from './StandingCard.vue'
import { useStandings } from './standings-store'

const props = defineProps<{ environment: string }>()
const emit = defineEmits<{ close: [] }>()
const relays = useRelays()
const selection = useSelection()
const standings = useStandings()
const workspace = useWorkspace()
const busy = computed(() => standings.busy(props.environment))
const several = computed(() => relays.of(props.environment).length > 1)
const canRefresh = computed(() =>
  relays.of(props.environment).some(({ secrets }) => secrets !== 'none' && secrets !== 'lost'),
)

function pathOf(key: string): string | undefined {
  const chosen = workspace.current?.environments.find(({ name }) => name === props.environment)
  return workspace.filesOf(chosen).findLast(({ readable, published }) => readable.entry(key) ?? published?.entry(key))
    ?.path
}

function open(key: string): void {
  selection.go({ environment: props.environment, path: pathOf(key), key })
  emit('close')
}

// The buttons stay enabled, as disabling the one in use would drop the keyboard's place.
const check = (refresh: boolean): unknown => busy.value === 'refreshing' || standings.check(props.environment, refresh)
</script>

<template>
  <DialogFrame
    :title="`What the ${several ? 'relays serve' : 'relay serves'} in ${environment}`"
    :width="620"
    @dismiss="emit('close')"
  >
    <div class="stack loose" aria-live="polite">
      <StandingCard
        v-for="standing in standings.of(environment)"
        :key="standing.url"
        :environment="environment"
        :standing="standing"
        :path-of="pathOf"
        @open="open"
        @edit="relays.connect(environment, standing.url)"
      />
    </div>
    <p class="small hint">
      {{
        canRefresh
          ? 'Checking only reads. Refreshing makes the relay load its files now, and never sends your draft.'
          : 'Without an admin key, Flagwright cannot refresh the relay. It loads changes when it next looks for them.'
      }}
    </p>
    <template #actions>
      <span class="row tight grow small secondary" role="status">
        <template v-if="busy">
          <LoaderCircle class="spin accent" />
          {{ busy === 'refreshing' ? 'Refreshing' : 'Checking' }}
        </template>
      </span>
      <button type="button" class="button" @click="check(false)">Check again</button>
      <button v-if="canRefresh" type="button" class="button" @click="check(true)">
        Refresh the {{ several ? 'relays' : 'relay' }}
      </button>
      <button type="button" class="button primary" @click="emit('close')">Close</button>
    </template>
  </DialogFrame>
</template>
