<script lang="ts">
/** What was pasted and not yet added, by workspace and cohort, while the user looks at something else. */
const waiting = new Map<string, string>()
</script>

<script setup lang="ts">
import { formatCount, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { Upload } from '@lucide/vue'
import { type Cohort, listedAttribute } from '@shared/cohorts/cohort'
import { memberSet } from '@shared/cohorts/cohort-file'
import { MOST_MEMBERS } from '@shared/cohorts/limits'
import { isDoubt, judgePasted } from '@shared/cohorts/members/pasted'
import { splitPastedList } from '@shared/exchange/pasted-list'
import { computed, ref, watch } from 'vue'
import { changeCohort } from '../cohort-edits'
import { importMembers } from './member-actions'
import PasteBox from './PasteBox.vue'

const props = defineProps<{ cohort: Cohort }>()
const place = JSON.stringify([useWorkspace().current?.id, props.cohort.id])
const text = ref(waiting.get(place) ?? '')
const takesDoubtful = ref(false)
watch(text, (now) => (now ? waiting.set(place, now) : waiting.delete(place)))

const lines = computed(() =>
  text.value
    ? judgePasted(text.value, memberSet(props.cohort), listedAttribute(props.cohort), takesDoubtful.value)
    : [],
)
const fresh = computed(() => lines.value.filter(({ verdict }) => verdict === 'new'))
const doubts = computed(() => lines.value.filter(({ verdict }) => isDoubt(verdict)))
const total = computed(() => (props.cohort.members?.length ?? 0) + fresh.value.length)
const summary = computed(() => {
  const skipped = lines.value.filter(({ verdict }) => verdict !== 'blank').length - fresh.value.length
  const counts = `${formatCount(fresh.value.length)} new${skipped ? `, ${formatCount(skipped)} skipped` : ''}.`
  return total.value > MOST_MEMBERS
    ? `${counts} That is more than the ${formatCount(MOST_MEMBERS)} members that a cohort can have.`
    : `${counts} The list will have ${plural(total.value, 'member')}.`
})
const canAdd = computed(() => fresh.value.length > 0 && total.value <= MOST_MEMBERS)

function clear(): void {
  text.value = ''
  takesDoubtful.value = false
}

function split(): void {
  const isList = /^\s*\[[^]*\]\s*$/.test(text.value)
  text.value = (isList ? [text.value] : text.value.split('\n')).flatMap(splitPastedList).join('\n')
}

function add(): void {
  const { id, name, members: present = [] } = props.cohort
  const change = {
    members: [...present, ...fresh.value.map(({ member }) => member)],
    notes: new Map(fresh.value.flatMap(({ member, note }) => (note ? [[member, note]] : []))),
  }
  if (canAdd.value && changeCohort(`Add ${plural(fresh.value.length, 'member')} to ${name}`, id, change)) clear()
}
</script>

<template>
  <section class="card" aria-label="Add members">
    <div class="card-head">
      <h2 class="fixed">Add members</h2>
      <span class="small hint clip grow">One per line, or a spreadsheet column</span>
      <button class="button small" @click="importMembers(cohort)">
        <Upload class="tiny" />
        Import CSV
      </button>
    </div>
    <div class="body stack">
      <PasteBox v-model="text" :lines="lines" @keydown.enter.ctrl.prevent="add" @keydown.enter.meta.prevent="add" />
      <div v-if="text" class="row">
        <p class="small grow" :class="total > MOST_MEMBERS ? 'error' : 'secondary'">
          <span role="status">{{ summary }}</span>
          <button v-if="doubts.some(({ verdict }) => verdict === 'several')" class="link" @click="split">
            Split into lines
          </button>
          <button v-if="doubts.length" class="link" @click="takesDoubtful = true">
            Include the {{ doubts.length === 1 ? 'doubtful one' : `${formatCount(doubts.length)} doubtful ones` }}
          </button>
        </p>
        <button class="button quiet" @click="clear">Clear</button>
        <button class="button primary" :disabled="!canAdd" @click="add">
          Add {{ plural(fresh.length, 'member') }}
        </button>
      </div>
    </div>
  </section>
</template>

<style scoped>
.card-head {
  padding-right: var(--space-5);
}
.body {
  padding: 0 var(--space-5) 10px var(--space-6);
}
p > :not(:last-child) {
  margin-right: var(--space-4);
}
</style>
