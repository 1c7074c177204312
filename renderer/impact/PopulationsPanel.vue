<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import IconButton from '@/ui/IconButton.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import { formatCount, listOf, plural } from '@/ui/words'
import { Plus, Trash } from '@lucide/vue'
import { SYNTHETIC_USERS } from '@shared/impact/synthetic'
import { addPopulation, removePopulation } from './population-actions'
import { usePopulation } from './population-store'

const MOST_NAMED = 12
const population = usePopulation()
const zone = useZone()
</script>

<template>
  <section class="card" aria-label="Populations">
    <header class="card-head">
      <h2 class="fixed">Populations</h2>
      <span class="clip grow small hint">The users that are counted. They stay on this computer.</span>
      <button class="button small" @click="addPopulation">
        <Plus class="tiny" />
        Add a population
      </button>
    </header>
    <div role="radiogroup" aria-label="Population to count">
      <div v-for="one in population.kept" :key="one.id" class="card-row stack">
        <div class="row">
          <label class="choice grow">
            <input
              type="radio"
              name="population"
              :checked="population.chosen === one.id"
              @change="population.choose(one.id)"
            />
            <span class="medium clip">{{ one.name }}</span>
            <span class="about small hint clip">
              {{ plural(one.count, 'user') }} · from {{ one.fileName }} · added {{ zone.day(one.addedAt) }}
            </span>
            <span v-if="population.loaded?.id === one.id && population.attributes.size" class="about small hint">
              With {{ listOf([...population.attributes.keys()], MOST_NAMED) }}
            </span>
          </label>
          <template v-if="population.loading?.id === one.id">
            <progress :aria-label="`Loading ${one.name}`" :value="population.loading.progress" />
            <button class="link small" @click="population.choose(null)">Cancel</button>
          </template>
          <IconButton :icon="Trash" :label="`Remove ${one.name}`" @click="removePopulation(one)" />
        </div>
        <template v-if="population.loaded?.id === one.id">
          <NoticeBar
            v-for="note in population.loaded.notes"
            :key="note"
            class="note rounded"
            tone="hint"
            :message="note"
          />
        </template>
      </div>
      <label class="card-row choice">
        <input
          type="radio"
          name="population"
          :checked="population.chosen === null && !population.broken"
          @change="population.choose(null)"
        />
        <span class="medium">Synthetic users</span>
        <span class="about small hint">
          {{ formatCount(SYNTHETIC_USERS) }} users made up from each flag’s own rules. They show who could move, and not
          how many of your users will.
        </span>
      </label>
    </div>
    <p v-if="population.kept.length === 0" class="card-row small secondary">
      To count your real users, add a CSV, JSON or JSON Lines file with a row for each: their key, and the attributes
      that your rules read.
    </p>
  </section>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  column-gap: var(--space-5);
  cursor: pointer;
}
.about {
  grid-column: 2;
}
.note {
  margin-left: 27px;
}
</style>
