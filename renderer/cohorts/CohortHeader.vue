<script setup lang="ts">
import ActionMenu from '@/ui/ActionMenu.vue'
import { type Cohort, listedAttribute } from '@shared/cohorts/cohort'
import { computed, ref, watchEffect } from 'vue'
import AttributeField from './AttributeField.vue'
import { changeCohort } from './cohort-edits'
import { menuOf } from './cohort-menu'
import { KINDS } from './cohort-words'

const props = defineProps<{ cohort: Cohort }>()
const description = computed(() => props.cohort.description?.trim().replace(/[^.!?]$/u, '$&.'))
const typed = ref('')
watchEffect(() => (typed.value = listedAttribute(props.cohort)))

function matchOn(attribute: string): void {
  const { id, name } = props.cohort
  const isNew = attribute !== listedAttribute(props.cohort)
  if (!isNew || !changeCohort(`Match ${name} on ${attribute}`, id, { attribute }))
    typed.value = listedAttribute(props.cohort)
}
</script>

<template>
  <header class="head">
    <div class="title row">
      <h1 class="clip" :title="cohort.name">{{ cohort.name }}</h1>
      <span class="chip secondary fixed">{{ KINDS[cohort.kind].title }}</span>
      <span class="grow" />
      <template v-if="cohort.kind !== 'rule'">
        <span class="secondary fixed" aria-hidden="true">Match on</span>
        <AttributeField v-model="typed" class="attribute" @commit="matchOn" />
      </template>
      <ActionMenu label="Cohort actions" :entries="() => menuOf(cohort)" />
    </div>
    <p class="about secondary" :title="cohort.description">{{ description }} Shared by all environments.</p>
  </header>
</template>

<style scoped>
.head {
  padding: 10px var(--space-4) var(--space-5) var(--space-6);
  border-bottom: 1px solid var(--border);
  background: var(--bg-surface);
}
.title {
  height: var(--size-control);
}
h1 {
  font-size: var(--text-lg);
  line-height: var(--leading-lg);
}
.about {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.attribute {
  flex: 0 0 136px;
}
</style>
