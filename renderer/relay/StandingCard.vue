<script setup lang="ts">
import ChangeText from '@/changes/ChangeText.vue'
import FlagColours from '@/changes/FlagColours.vue'
import { useZone } from '@/time/use-zone'
import NoticeBar from '@/ui/NoticeBar.vue'
import { plural } from '@/ui/words'
import { Server } from '@lucide/vue'
import type { FlagDifference, RelayStanding } from '@shared/contract/relay'
import { computed } from 'vue'
import EnterKeys from './EnterKeys.vue'
import { headlineOf } from './standing-words'

const MOST_SHOWN = 50
const HOW: Record<FlagDifference['how'], string> = {
  changed: 'The relay has another version',
  missing: 'Not on the relay',
  'not-removed': 'Removed, but still on the relay',
  invalid: 'Left out by the relay, as it has an error',
  unreadable: 'The relay cannot read it back',
}

const props = defineProps<{
  environment: string
  standing: RelayStanding
  pathOf: (key: string) => string | undefined
}>()
defineEmits<{ open: [key: string]; edit: [] }>()
const zone = useZone()
const aboutIt = (detail: string): string => detail.replace(props.standing.url, 'It')
const notice = computed(() => {
  const { outcome, detail, refresh } = props.standing
  const { tone, words } = headlineOf(props.standing)
  const refreshed = refresh && outcome !== 'refused' ? aboutIt(refresh.detail) : ''
  if (outcome !== 'not-yet') return { tone, message: `${aboutIt(detail)} ${refreshed}` }
  const advice = refresh?.done
    ? 'It has just reloaded, so it reads another file or branch, its source lags, or it drops these flags. Its log will say.'
    : refreshed || 'It may not have reloaded yet.'
  return { tone, message: `It ${words}. ${advice}` }
})
const rows = computed(() =>
  props.standing.differences.slice(0, MOST_SHOWN).map((one) => ({
    ...one,
    path: props.pathOf(one.key),
    changes: props.standing.changes.filter(({ flag }) => flag === one.key),
  })),
)
</script>

<template>
  <section class="standing card">
    <header class="card-head">
      <Server class="secondary" />
      <h3 class="mono clip grow" :title="standing.url">{{ standing.url }}</h3>
      <span class="fixed small hint">Checked {{ zone.time(zone.minuteOf(standing.checkedAt)) }}</span>
      <EnterKeys class="button small" :environment="environment" :url="standing.url" />
      <button type="button" class="link small" :aria-label="`Edit or test ${standing.url}`" @click="$emit('edit')">
        Edit or test
      </button>
    </header>
    <NoticeBar class="verdict" v-bind="notice" />
    <div v-for="{ key, how, path, changes } in rows" :key="key" class="card-row stack tight">
      <div class="row">
        <button v-if="path" type="button" class="key link mono clip" @click="$emit('open', key)">
          {{ key }}
        </button>
        <code v-else class="clip">{{ key }}</code>
        <span class="fixed small hint push">{{ changes.length ? 'The relay lacks these changes' : HOW[how] }}</span>
      </div>
      <FlagColours v-if="path" :path="path" :flag-key="key">
        <ChangeText v-for="change in changes" :key="change.id" :change="change" />
      </FlagColours>
    </div>
    <p v-if="standing.differences.length > MOST_SHOWN" class="card-row hint">
      And {{ plural(standing.differences.length - MOST_SHOWN, 'more flag') }}.
    </p>
  </section>
</template>

<style scoped>
.standing {
  overflow: hidden;
}
.standing .verdict {
  gap: var(--space-4);
  padding-inline: var(--space-6);
}
.key {
  flex: initial;
}
</style>
