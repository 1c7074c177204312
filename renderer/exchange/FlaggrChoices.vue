<script setup lang="ts">
import FormRow from '@/ui/FormRow.vue'
import SelectField, { type SelectOption } from '@/ui/SelectField.vue'
import { plural } from '@/ui/words'
import { choicesOf, type Filter, type FlaggrExport } from '@shared/exchange/flaggr/read-export'
import { readCohortSource } from '@shared/exchange/importing/source'
import { inOneGo } from '@shared/work'
import { chooseAndRead, type Chosen } from './chosen-file'
import FileRow from './FileRow.vue'

const props = defineProps<{ read: FlaggrExport }>()
const service = defineModel<string>('service', { required: true })
const environment = defineModel<string>('environment', { required: true })
const cohorts = defineModel<Chosen<readonly unknown[]> | undefined>('cohorts', { required: true })

const optionsOf = (field: keyof Filter): SelectOption<string>[] => [
  { value: '', label: `All ${field}s` },
  ...choicesOf(props.read, field).map((value) => ({ value, label: props.read.serviceNames.get(value) ?? value })),
]

async function chooseCohorts(): Promise<void> {
  cohorts.value =
    (await chooseAndRead((name, content) => inOneGo(() => readCohortSource(name, content)))) ?? cohorts.value
}
</script>

<template>
  <FileRow
    label="Cohorts"
    action="Choose a cohorts file…"
    :name="cohorts?.name"
    :help="
      read.cohorts.length > 0
        ? `The export has ${plural(read.cohorts.length, 'cohort')}.`
        : 'Needed if its rules use cohorts.'
    "
    @choose="chooseCohorts"
  >
    <button type="button" class="link small" aria-label="Remove the cohorts file" @click="cohorts = undefined">
      Remove
    </button>
  </FileRow>
  <FormRow label="Flags of">
    <div class="row">
      <SelectField v-model="service" class="grow" label="Flaggr service" :options="optionsOf('service')" />
      <SelectField v-model="environment" class="grow" label="Flaggr environment" :options="optionsOf('environment')" />
    </div>
  </FormRow>
</template>
