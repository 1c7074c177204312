<script setup lang="ts">
import EnterKeys from '@/relay/EnterKeys.vue'
import RelayList from '@/relay/RelayList.vue'
import { useRelays } from '@/relay/relays-store'
import { askForAuthor, cloneWorkspace, ensureAuthor } from '@/repository/actions'
import { useApp } from '@/shell/app-store'
import NoticeBar from '@/ui/NoticeBar.vue'
import { listOf, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { LoaderCircle } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch } from 'vue'
import NextSteps from './NextSteps.vue'
import { usePublishing } from './publish-store'
import PublishMethod from './PublishMethod.vue'
import PublishProgress from './PublishProgress.vue'
import { useReview } from './review-store'

const props = defineProps<{ environments: readonly string[]; blocker: string | undefined }>()
defineEmits<{ showChecks: [] }>()
const app = useApp()
const publishing = usePublishing()
const relays = useRelays()
const review = useReview()
const workspace = useWorkspace()
const git = computed(() => workspace.current?.git)
const shareUnpushed = ref(false)
/** The branch to propose on; undefined to publish now. */
const branch = ref<string>()

const count = computed(() => review.count)
const targets = computed(() =>
  [props.environments, publishing.environments, [workspace.environment?.name ?? '']]
    .find((names) => names.length)!
    .filter(Boolean),
)
const unpushed = computed(() => (publishing.running || !git.value?.remote ? [] : git.value.unpushed))
const unshared = computed(() => unpushed.value.length + (git.value?.waiting ?? 0))
const ready = computed(
  () =>
    !publishing.running &&
    !props.blocker &&
    !git.value?.blocked &&
    branch.value !== '' &&
    (unpushed.value.length === 0 || shareUnpushed.value),
)
const action = computed(() => {
  if (count.value) return `${branch.value === undefined ? 'Publish' : 'Propose'} ${plural(count.value, 'change')}`
  if (unshared.value) return branch.value === undefined ? 'Share now' : 'Propose now'
  return targets.value.some((name) => relays.of(name).length > 0) ? 'Refresh and check the relay' : undefined
})

const progress = useTemplateRef('progress')
watch(
  () => publishing.report?.outcome,
  () => progress.value?.scrollIntoView({ block: 'end' }),
  { flush: 'post' },
)

/** The button gives way to the progress, and so does the focus. */
watch(progress, (section) => publishing.running && section?.focus({ preventScroll: true }), { flush: 'post' })

async function publish(): Promise<void> {
  if (count.value && !(await ensureAuthor())) return
  await publishing.run({
    shareUnpushed: shareUnpushed.value,
    branch: count.value || unshared.value ? branch.value : undefined,
  })
}
</script>

<template>
  <aside class="panel" aria-label="Publish" data-own-undo>
    <header class="head row wrap">
      <h2>Publish to {{ listOf(targets, 2) }}</h2>
      <component
        :is="app.preferences.author ? 'button' : 'span'"
        v-if="git?.author"
        class="clip small hint"
        :title="git.author"
        @click="app.preferences.author && askForAuthor()"
      >
        as {{ git.author }}
      </component>
    </header>
    <div class="scroll" tabindex="-1">
      <section class="stack loose">
        <label v-if="git && count" class="stack tight">
          <span class="row">
            <span class="label grow">Message</span>
            <span class="small hint" aria-hidden="true">Shown in History</span>
          </span>
          <textarea
            aria-label="Message"
            class="field"
            rows="5"
            :value="publishing.message ?? review.suggestedMessage"
            :disabled="publishing.running"
            @input="publishing.message = ($event.target as HTMLTextAreaElement).value"
          />
        </label>
        <PublishMethod
          v-if="git?.remote && !git.blocked && (count || unshared)"
          v-model="branch"
          :git="git"
          :environments="targets"
        />
        <p v-else-if="count && !git?.blocked" class="small secondary">
          {{
            git
              ? `Saves to ${git.branch}. This repository has no remote, so nothing is shared.`
              : 'Saves the files on this computer. They are not in Git, so nothing is shared.'
          }}
        </p>
        <RelayList
          v-for="name in branch === undefined ? targets : []"
          :key="name"
          :environment="name"
          :disabled="publishing.running"
        />
        <div v-if="unpushed.length" class="stack tight">
          <label class="row medium">
            <input v-model="shareUnpushed" type="checkbox" />
            Also share {{ plural(unpushed.length, 'earlier commit') }}
          </label>
          <p class="small secondary">
            Your team does not have
            {{
              listOf(
                unpushed.map((subject) => `“${subject}”`),
                5,
              )
            }}
            yet, and publishing would share that too.
          </p>
        </div>
        <p v-if="blocker && !publishing.running" class="small error">
          Held up by a check: {{ blocker }}.
          <button class="link" @click="$emit('showChecks')">Show the checks</button>
        </p>
        <NoticeBar v-if="git?.blocked" class="rounded" tone="error" :message="git.blocked" />
        <button v-if="git?.engine === 'read-only' && git.remoteUrl" class="button" @click="cloneWorkspace">
          Publish from a copy of Flagwright’s own
        </button>
        <button v-if="publishing.running" class="button" disabled>
          <LoaderCircle class="spin accent" />
          Publishing
        </button>
        <button
          v-else-if="action"
          class="action button"
          :class="{ primary: count || unshared }"
          :disabled="!ready"
          @click="publish"
        >
          {{ action }}
        </button>
      </section>
      <section
        v-if="publishing.report"
        ref="progress"
        class="stack"
        aria-label="Progress"
        tabindex="-1"
        data-holds-focus
      >
        <PublishProgress :report="publishing.report" :unasked="publishing.unasked" />
        <NextSteps :report="publishing.report" :blocked="!!blocker" />
        <template v-if="!publishing.running && !publishing.report.proposal && publishing.report.outcome !== 'live'">
          <EnterKeys v-for="name in targets" :key="name" class="button" :environment="name" />
        </template>
      </section>
    </div>
  </aside>
</template>

<style scoped>
.panel {
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(320px, 26.4vw, 380px);
  border-left: 1px solid var(--border);
  background: var(--bg-surface);
}
.head {
  flex: none;
  align-content: center;
  justify-content: space-between;
  row-gap: 0;
  min-height: 60px;
  padding: var(--space-2) 20px;
  border-bottom: 1px solid var(--border);
}
section {
  padding: var(--space-6) 20px;
}
section + section {
  border-top: 1px solid var(--border);
}
section > .button {
  height: 32px;
}
/* In a low window, several relays would push it out of sight. Disabled, it stays below the reason why. */
.action:enabled {
  position: sticky;
  bottom: var(--space-5);
  box-shadow: 0 0 0 var(--space-5) var(--bg-surface);
}
.scroll {
  scroll-padding-bottom: 56px;
}
h2,
p {
  overflow-wrap: anywhere;
}
</style>
