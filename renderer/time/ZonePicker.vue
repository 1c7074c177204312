<script setup lang="ts">
import { Check } from '@lucide/vue'
import {
  ListboxContent,
  ListboxFilter,
  ListboxItem,
  ListboxRoot,
  PopoverContent,
  PopoverPortal,
  PopoverRoot,
  PopoverTrigger,
} from 'reka-ui'
import { computed, ref } from 'vue'
import { allZones, useZone } from './use-zone'

/** `at` decides the offset shown. The slot, if any, is the button. */
defineProps<{ at: number }>()
const zone = useZone()
const open = ref(false)
const typed = ref('')
const matches = computed(() =>
  allZones().filter((name) => name.toLowerCase().includes(typed.value.trim().toLowerCase().replaceAll(' ', '_'))),
)

function choose(name: string): void {
  zone.choose(name)
  open.value = false
  typed.value = ''
}
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger as-child>
      <slot>
        <button
          class="zone small secondary clip"
          title="Change the time zone"
          :aria-label="`Time zone: ${zone.label(at)}`"
        >
          {{ zone.label(at) }}
        </button>
      </slot>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popover" align="end" :side-offset="4" aria-label="Time zone" data-own-undo>
        <ListboxRoot class="stack tight" highlight-on-hover>
          <ListboxFilter
            v-model="typed"
            class="field"
            aria-label="Find a time zone"
            placeholder="Type a city"
            auto-focus
          />
          <ListboxContent v-show="matches.length" class="zone-list scroll" aria-label="Time zones" tabindex="0">
            <ListboxItem v-for="name in matches" :key="name" :value="name" class="option" @select="choose(name)">
              <span class="clip grow">{{ name.replaceAll('_', ' ') }}</span>
              <Check v-if="name === zone.name" class="tiny accent" />
            </ListboxItem>
          </ListboxContent>
          <p v-if="!matches.length" class="option hint">No time zone matches.</p>
        </ListboxRoot>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.zone:hover {
  text-decoration: underline;
}
.zone-list {
  width: 250px;
  max-height: 260px;
}
</style>
