<script setup lang="ts">
import ChangeText from '@/changes/ChangeText.vue'
import FlagColours from '@/changes/FlagColours.vue'
import { placeWords } from '@/changes/place-words'
import { useDraft } from '@/draft/draft-store'
import type { OpenFile } from '@/draft/open-file'
import ImpactRow from '@/impact/ImpactRow.vue'
import { type Subject, subjectOfChange } from '@/impact/subject'
import { useSelection } from '@/shell/selection-store'
import { plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { FileText, Flag, Undo2 } from '@lucide/vue'
import { metadataText } from '@shared/authoring/metadata'
import type { Change } from '@shared/changes/diff/change'
import { FlagEdits } from '@shared/impact/isolate'
import { computed } from 'vue'
import { useChanges } from './changes-store'
import { useReview } from './review-store'

/** Without a flag's key, the changes are to the file around the flags. */
const props = defineProps<{
  file: OpenFile
  flagKey: string | undefined
  changes: readonly Change[]
  showPath: boolean
}>()
const allChanges = useChanges()
const draft = useDraft()
const review = useReview()
const selection = useSelection()
const workspace = useWorkspace()
const entry = computed(() => (props.flagKey === undefined ? undefined : props.file.readable.entry(props.flagKey)))
const description = computed(() =>
  metadataText((entry.value ?? props.file.published?.entry(props.flagKey ?? ''))?.flag ?? {}, 'description'),
)
const edits = computed(() => new FlagEdits(allChanges.ofFile(props.file.path).from, props.file.draft, props.changes))
const rows = computed(() => {
  const { file, flagKey, changes } = props
  const ticked = changes.filter((change) => review.isTicked(file.path, change))
  return changes.map((change) => {
    const isCounted = flagKey !== undefined && change.affectsAnswers && ticked.includes(change)
    return {
      change,
      subject: isCounted ? (): Subject => subjectOfChange(file, edits.value, change, ticked) : undefined,
    }
  })
})
const visit = (): void =>
  selection.go({
    environment: workspace.environmentOf(props.file.path),
    path: props.file.path,
    key: entry.value?.key ?? null,
  })
</script>

<template>
  <section class="card" :aria-label="`Changes to ${flagKey ?? file.path}`">
    <header class="card-head">
      <component :is="flagKey === undefined ? FileText : Flag" class="secondary" />
      <h2 class="key clip">
        <button @click="visit">{{ flagKey ?? file.path }}</button>
      </h2>
      <span class="clip grow small hint">{{ description }}</span>
      <span class="small secondary fixed">
        {{ plural(changes.length, 'change')
        }}{{ showPath && flagKey !== undefined ? ` in ${placeWords(file.path)}` : '' }}
      </span>
    </header>
    <FlagColours :path="file.path" :flag-key="flagKey">
      <ImpactRow v-for="{ change, subject } in rows" :key="change.id" :subject="subject">
        <label class="line grow">
          <input
            type="checkbox"
            :checked="review.isTicked(file.path, change)"
            :disabled="!!draft.lock"
            @change="review.tick(file.path, [change], ($event.target as HTMLInputElement).checked)"
          />
          <ChangeText :change="change" />
        </label>
        <template #actions>
          <span v-if="!review.isTicked(file.path, change)" class="aside small hint fixed">Stays in your draft</span>
          <span v-else-if="!change.affectsAnswers" class="aside small hint fixed">No user is affected</span>
          <button class="button small" :disabled="!!draft.lock" @click="review.revert(file.path, change)">
            <Undo2 class="tiny" />
            Revert
          </button>
        </template>
      </ImpactRow>
    </FlagColours>
  </section>
</template>

<style scoped>
.card-head {
  gap: var(--space-5);
}
.key {
  font: var(--weight-strong) var(--text-md) var(--font-mono);
}
.key button:hover {
  text-decoration: underline;
}
.line {
  display: flex;
  align-items: flex-start;
  gap: var(--space-5);
}
input {
  margin: 3px 1px 0 0;
}
.aside {
  line-height: var(--size-control-sm);
}
</style>
