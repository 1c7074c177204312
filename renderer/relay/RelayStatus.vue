<script setup lang="ts">
import { usePublishing } from '@/publish/publish-store'
import { outcomeWords } from '@/publish/report-words'
import { useSelection } from '@/shell/selection-store'
import { useZone } from '@/time/use-zone'
import { showDialog } from '@/ui/dialogs'
import ToneIcon from '@/ui/ToneIcon.vue'
import { useWorkspace } from '@/workspace/workspace-store'
import { Check, LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import EnterKeys from './EnterKeys.vue'
import { useRelays } from './relays-store'
import { summaryOf } from './standing-words'
import StandingDialog from './StandingDialog.vue'
import { useStandings } from './standings-store'

const publishing = usePublishing()
const relays = useRelays()
const selection = useSelection()
const standings = useStandings()
const workspace = useWorkspace()
const zone = useZone()
const environment = computed(() => workspace.environment?.name ?? '')
const isConnected = computed(() => relays.of(environment.value).length > 0)

/** Once a publish has come as far as the relay, the relay's standing says the rest. */
const progress = computed(() => {
  const { report, running, unasked } = publishing
  if (running) return report ? `Publishing: ${outcomeWords(report, unasked)}` : 'Publishing'
  if (!report || !publishing.environments.includes(environment.value)) return undefined
  const reachedRelay = report.steps.some(
    ({ id, status }) => id === 'confirm' && !['waiting', 'skipped'].includes(status),
  )
  return reachedRelay && isConnected.value ? undefined : `Last publish: ${outcomeWords(report, unasked)}`
})
const summary = computed(() => {
  const all = standings.of(environment.value)
  if (!all?.length) return undefined
  const at = zone.time(zone.minuteOf(all[0]!.checkedAt))
  const lacksKeys = relays.of(environment.value).some(({ secrets }) => secrets === 'lost')
  if (lacksKeys && all.every(({ outcome }) => outcome === 'unknown'))
    return { tone: 'warning' as const, words: 'Relay could not be checked, and needs its keys again', at }
  const git = workspace.current?.git
  // A proposal is not meant to be live, so a relay that differs from it is no fault.
  const onOtherBranch =
    git?.defaultBranch && git.branch !== git.defaultBranch && all.every(({ outcome }) => outcome === 'not-yet')
  return onOtherBranch
    ? { tone: 'hint' as const, words: 'Relay is not serving this branch', at }
    : { ...summaryOf(all), at }
})
</script>

<template>
  <span class="status row">
    <button v-if="progress" class="row tight" @click="selection.screen = 'review'">
      <LoaderCircle v-if="publishing.running" class="tiny spin accent" />
      <span class="clip">{{ progress }}</span>
    </button>
    <button
      v-if="isConnected && !publishing.running"
      class="row tight"
      :class="summary?.tone === 'ok' ? undefined : summary?.tone"
      aria-haspopup="dialog"
      @click="showDialog(StandingDialog, { environment })"
    >
      <LoaderCircle v-if="!summary" class="tiny spin accent" />
      <Check v-else-if="summary.tone === 'ok'" class="tiny ok" />
      <ToneIcon v-else :tone="summary.tone" class="tiny" aria-hidden="true" />
      <span class="clip">{{ summary ? `${summary.words} · checked ${summary.at}` : 'Checking the relay' }}</span>
    </button>
    <button v-else-if="!progress" class="fixed" @click="selection.screen = 'settings'">No relay connected</button>
    <EnterKeys v-if="!publishing.running" class="link fixed" :environment="environment" />
  </span>
</template>

<style scoped>
.status {
  gap: var(--space-6);
}
</style>
