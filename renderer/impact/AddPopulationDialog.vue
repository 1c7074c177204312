<script setup lang="ts">
import DialogActions from '@/ui/DialogActions.vue'
import DialogFrame from '@/ui/DialogFrame.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import SelectField from '@/ui/SelectField.vue'
import { messageOf } from '@/ui/words'
import type { ColumnType } from '@shared/impact/read/cells'
import type { Summary } from '@shared/impact/read/loader'
import type { Preview } from '@shared/impact/read/preview'
import { computed, onUnmounted, ref, shallowRef } from 'vue'
import ColumnRow from './ColumnRow.vue'
import { usePopulation } from './population-store'

const props = defineProps<{ file: File; preview: Preview }>()
const emit = defineEmits<{ close: [added?: Summary] }>()
const population = usePopulation()

const name = ref(props.file.name.replace(/\.\w+$/, '').slice(0, 200))
const key = ref(props.preview.plan.key ?? '')
const columns = shallowRef(props.preview.plan.columns)
const keys = [
  ...props.preview.fields.flatMap((field) => (field.name ? { value: field.name, label: field.name } : [])),
  { value: '', label: 'No key' },
]
const isTaken = computed(() => population.kept.some((one) => one.name === name.value.trim()))
const adding = ref(false)
const failure = ref<string>()
const closing = new AbortController()
onUnmounted(() => closing.abort())

function retype(index: number, type: ColumnType): void {
  columns.value = columns.value.map((column, at) => (at === index ? { ...column, type } : column))
}

async function add(): Promise<void> {
  adding.value = true
  failure.value = undefined
  try {
    emit(
      'close',
      await population.add(
        props.file,
        name.value.trim(),
        { key: key.value || null, columns: columns.value },
        closing.signal,
      ),
    )
  } catch (error) {
    failure.value = `Nothing was added. ${messageOf(error)}`
  }
  adding.value = false
}
</script>

<template>
  <DialogFrame title="Add a population" :width="760" @dismiss="emit('close')" @submit="add">
    <NoticeBar v-if="failure" class="rounded" tone="error" role="alert" :message="failure" />
    <div class="settings">
      <label class="stack tight">
        <span class="label">Name</span>
        <span class="field"><input v-model="name" maxlength="200" :aria-invalid="isTaken && !adding" /></span>
        <span v-if="isTaken && !adding" class="small error">Another population has this name.</span>
      </label>
      <div class="stack tight">
        <span class="label">Each user’s key</span>
        <SelectField v-model="key" label="Each user’s key" :options="keys" :disabled="adding" />
        <span class="small" :class="key ? 'hint' : 'warning'">
          {{ key ? 'What your apps send as targetingKey.' : 'Without a key, a split or a ramp gives an error.' }}
        </span>
      </div>
    </div>
    <NoticeBar v-for="note in preview.notes" :key="note" class="rounded" tone="hint" :message="note" />
    <table class="small">
      <thead class="label">
        <tr>
          <th scope="col">{{ columns.length ? 'Column' : 'Attribute' }}</th>
          <th scope="col">Type</th>
          <th scope="col">Read as</th>
        </tr>
      </thead>
      <tbody>
        <template v-for="(field, index) in preview.fields" :key="index">
          <ColumnRow
            v-if="field.name"
            :field="field"
            :column="columns[index]"
            :is-key="field.name === key"
            :disabled="adding"
            @retype="retype(index, $event)"
          />
        </template>
      </tbody>
    </table>
    <template #actions>
      <progress v-if="adding" class="grow" aria-label="Reading the file" :value="population.loading?.progress ?? 0" />
      <span v-else class="grow small hint">It stays on this computer, and never goes into your repository.</span>
      <DialogActions action="Add population" :disabled="adding || isTaken || !name.trim()" @cancel="emit('close')" />
    </template>
  </DialogFrame>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-6);
}
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}
th {
  padding-bottom: var(--space-2);
  font-weight: inherit;
  text-align: left;
}
th:not(:last-child) {
  width: 204px;
}
</style>
