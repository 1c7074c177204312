<script setup lang="ts">
import { useDraft } from '@/draft/draft-store'
import DialogActions from '@/ui/DialogActions.vue'
import DialogFrame from '@/ui/DialogFrame.vue'
import FormRow from '@/ui/FormRow.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import SegmentedControl from '@/ui/SegmentedControl.vue'
import SelectField from '@/ui/SelectField.vue'
import WorkProgress from '@/ui/WorkProgress.vue'
import { formatCount, plural } from '@/ui/words'
import { countOf, reportOf } from '@shared/exchange/importing/plan'
import { readingImportSource } from '@shared/exchange/importing/source'
import { computed, ref, watch } from 'vue'
import { chooseAndRead } from './chosen-file'
import FileRow from './FileRow.vue'
import FlaggrChoices from './FlaggrChoices.vue'
import RelaySource from './RelaySource.vue'
import ReportList from './ReportList.vue'
import SaveReport from './SaveReport.vue'
import { useImport } from './use-import'

const props = defineProps<{ from: 'file' | 'relay' }>()
defineEmits<{ close: [] }>()

const SOURCES = [
  { value: 'file', label: 'A file' },
  { value: 'relay', label: 'A running relay' },
] as const
const CLASHES = [
  { value: 'skip', label: 'Skip it' },
  { value: 'overwrite', label: 'Overwrite it' },
  { value: 'error', label: 'Report an error' },
] as const
const OUTCOMES = { created: 'New', updated: 'Overwritten', skipped: 'Skipped', error: 'Left out' } as const

const draft = useDraft()
const form = useImport()
const kind = ref(props.from)
watch(kind, () => (form.source = undefined))

const files = computed(() => [...draft.files.keys()].map((path) => ({ value: path, label: path })))
const source = computed(() => (form.source?.reading.ok ? form.source.reading.value : undefined))
const shown = computed(() => {
  if (!form.dryRun?.ok) return undefined
  const plan = form.dryRun.value
  const counts = (['created', 'updated', 'skipped', 'error'] as const)
    .filter((outcome) => countOf(plan, outcome) > 0)
    .map((outcome) => `${formatCount(countOf(plan, outcome))} ${OUTCOMES[outcome].toLowerCase()}`)
  const cohorts = plan.cohortFiles.size > 0 ? [plural(plan.cohortFiles.size, 'new cohort')] : []
  return {
    summary: `${[...counts, ...cohorts].join(', ') || 'No flags'}. Nothing has changed yet.`,
    report: reportOf(plan),
    outcomes: new Map(plan.flags.map(({ key, outcome }) => [key, OUTCOMES[outcome]])),
  }
})

async function chooseSource(): Promise<void> {
  form.source = (await chooseAndRead(readingImportSource)) ?? form.source
}
</script>

<template>
  <DialogFrame title="Import flags" :width="720" @dismiss="$emit('close')" @submit="form.carryOut() && $emit('close')">
    <div class="stack">
      <FormRow label="From">
        <div class="row"><SegmentedControl v-model="kind" label="From" :options="SOURCES" /></div>
      </FormRow>
      <RelaySource v-if="kind === 'relay'" @read="form.source = $event" />
      <FileRow
        v-else
        label="File"
        action="Choose a file…"
        :name="form.source?.name"
        help="A Flaggr export, or a GO Feature Flag file in any format."
        @choose="chooseSource"
      />
      <FlaggrChoices
        v-if="source?.kind === 'flaggr'"
        v-model:service="form.service"
        v-model:environment="form.environment"
        v-model:cohorts="form.cohorts"
        :read="source.read"
      />
      <FormRow label="Into"><SelectField v-model="form.into" label="Into" :options="files" /></FormRow>
      <FormRow label="If a flag exists">
        <div class="row">
          <SegmentedControl v-model="form.onConflict" label="If a flag exists" :options="CLASHES" />
        </div>
      </FormRow>
    </div>
    <ReportList v-if="shown" title="Dry run" v-bind="shown" />
    <NoticeBar
      v-else-if="form.dryRun?.ok === false"
      class="rounded"
      role="alert"
      tone="error"
      :message="form.dryRun.reason"
    />
    <WorkProgress v-else-if="form.progress !== undefined" label="Trying the import out" :value="form.progress" />
    <p v-else class="small hint">You will see what would happen to each flag before anything changes.</p>
    <template #actions>
      <SaveReport v-if="shown" name="import-report.txt" :report="shown.report" />
      <DialogActions :action="form.action ?? 'Import'" :disabled="!form.action" @cancel="$emit('close')" />
    </template>
  </DialogFrame>
</template>
