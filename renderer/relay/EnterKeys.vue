<script setup lang="ts">
import { computed } from 'vue'
import { useRelays } from './relays-store'

/** Shown while a connection's keys are forgotten. Without a `url`, it is for the first such relay. */
const props = defineProps<{ environment: string; url?: string }>()
const relays = useRelays()
const connection = computed(() =>
  (props.url
    ? relays.all(props.environment).filter(({ url }) => url === props.url)
    : relays.of(props.environment)
  ).find(({ secrets }) => secrets === 'lost'),
)
</script>

<template>
  <button v-if="connection" type="button" :title="connection.url" @click="relays.connect(environment, connection.url)">
    {{ url ? 'Enter its keys' : 'Enter the relay’s keys' }}
  </button>
</template>
