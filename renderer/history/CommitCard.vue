<script setup lang="ts">
import { byFlag } from '@/changes/by-flag'
import ChangeText from '@/changes/ChangeText.vue'
import { useCohortNames } from '@/changes/cohort-names'
import FlagColours from '@/changes/FlagColours.vue'
import { ownTitle } from '@/changes/own-kinds'
import { useDraft } from '@/draft/draft-store'
import { useZone } from '@/time/use-zone'
import { plural } from '@/ui/words'
import type { PastCommit } from '@shared/contract/repository'
import { isOwnPath } from '@shared/own/paths'
import { computed } from 'vue'
import { type PastRef, restorePast, viewPast } from './past-actions'

const props = defineProps<{ commit: PastCommit; oneFlag?: string }>()
const cohortName = useCohortNames()
const draft = useDraft()
const zone = useZone()
const groups = computed(() =>
  props.commit.files.flatMap(({ path, changes }) =>
    byFlag(changes).map(([key, some]) => ({ path, key, changes: some })),
  ),
)
const refOf = (path: string, keyThen: string): PastRef => ({ path, key: props.oneFlag ?? keyThen, keyThen })
const more = computed(() => props.commit.files.reduce((sum, file) => sum + file.more, 0))
</script>

<template>
  <article class="card" :aria-label="commit.subject">
    <header class="head">
      <div class="row">
        <h2 class="clip" :title="[commit.subject, commit.body].join('\n\n').trim()">{{ commit.subject }}</h2>
        <span v-if="!commit.shared" class="chip warning">Not shared yet</span>
        <code class="hint push">{{ commit.id.slice(0, 7) }}</code>
      </div>
      <p class="small secondary">{{ commit.author }} · {{ zone.full(zone.minuteOf(commit.at)) }}</p>
    </header>
    <div v-for="{ path, key, changes } in groups" :key="`${path} ${key}`" class="group card-row">
      <div class="stack tight grow">
        <h3 v-if="isOwnPath(path)" class="clip">{{ ownTitle(path, cohortName) }}</h3>
        <h3 v-else-if="key !== oneFlag || key === undefined" class="mono clip">{{ key ?? path }}</h3>
        <FlagColours :path="path" :flag-key="key">
          <ChangeText v-for="change in changes" :key="change.id" :change="change" />
        </FlagColours>
      </div>
      <template v-if="key !== undefined">
        <template v-if="draft.files.get(path)?.readable.entry(oneFlag ?? key)">
          <button
            class="button small"
            :aria-label="`See as it was: ${key}`"
            @click="viewPast(commit, refOf(path, key))"
          >
            See as it was
          </button>
          <button
            class="button small"
            :aria-label="`Restore this version of ${key}`"
            @click="restorePast(commit, refOf(path, key))"
          >
            Restore this version
          </button>
        </template>
        <button
          v-else
          class="button small"
          :aria-label="`Add back ${key}`"
          title="No flag has this key now"
          @click="restorePast(commit, refOf(path, key))"
        >
          Add back
        </button>
      </template>
    </div>
    <p v-if="more" class="card-row small hint">And {{ plural(more, 'more change') }}.</p>
  </article>
</template>

<style scoped>
.head {
  padding: 10px var(--space-6);
}
.group {
  display: flex;
  align-items: flex-start;
  gap: var(--space-4);
}
</style>
