<script setup lang="ts">
import { provideFormerNames } from '@/changes/cohort-names'
import EmptyState from '@/ui/EmptyState.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import { ownIdOf } from '@shared/own/paths'
import { computed } from 'vue'
import CommitCard from './CommitCard.vue'
import { useCommits } from './use-commits'

const props = defineProps<{ paths: readonly string[]; flag?: string }>()
const { commits, state, fault, loadMore } = useCommits(() => ({ paths: props.paths, flag: props.flag }))
const cohortFiles = computed(() => commits.value.flatMap(({ files }) => files.filter((file) => file.cohortName)))
provideFormerNames((id) => cohortFiles.value.find(({ path }) => ownIdOf(path) === id)?.cohortName)
</script>

<template>
  <CommitCard v-for="commit in commits" :key="commit.id" :commit="commit" :one-flag="flag" />
  <NoticeBar v-if="fault" class="rounded" tone="error" :message="fault" />
  <p v-if="state === 'loading'" class="hint" role="status">Reading the history…</p>
  <button v-else-if="state === 'more'" class="button" @click="loadMore">Show earlier changes</button>
  <EmptyState
    v-else-if="!commits.length"
    title="No history yet"
    message="Each change that is published appears here, with who made it and when."
  />
</template>
