<script setup lang="ts">
import { host } from '@/host/transport'
import { leaveProposal, signIn } from '@/repository/actions'
import NoticeBar from '@/ui/NoticeBar.vue'
import { useWorkspace } from '@/workspace/workspace-store'
import { ExternalLink } from '@lucide/vue'
import type { PublishReport } from '@shared/contract/publish'
import { computed } from 'vue'
import { suggestBranch } from './branch-name'
import { usePublishing } from './publish-store'

defineProps<{ report: PublishReport; blocked: boolean }>()
const publishing = usePublishing()
const workspace = useWorkspace()
const git = computed(() => workspace.current?.git)

async function signInAndRetry(): Promise<void> {
  if (await signIn()) await publishing.retry()
}
</script>

<template>
  <NoticeBar
    v-if="report.outcome === 'running'"
    class="rounded"
    tone="hint"
    message="You can leave this page. Progress continues in the status bar."
  >
    <button
      v-if="report.steps.at(-1)?.status === 'running'"
      class="button small"
      @click="host.call('publish.stopWaiting', {})"
    >
      Stop checking
    </button>
  </NoticeBar>
  <template v-else-if="report.proposal">
    <button
      v-if="report.proposal.url"
      class="button primary"
      @click="host.call('link.open', { url: report.proposal.url })"
    >
      Open the pull request page
      <ExternalLink class="tiny" />
    </button>
    <p v-else class="small secondary">
      Ask a teammate to review the branch
      <code>{{ report.proposal.branch }}</code>
      .
    </p>
    <button
      v-if="git?.defaultBranch && git.branch !== git.defaultBranch"
      class="button"
      @click="leaveProposal(git.defaultBranch)"
    >
      Go back to {{ git.defaultBranch }}
    </button>
  </template>
  <button
    v-else-if="report.offer === 'branch'"
    class="button primary"
    :disabled="blocked"
    @click="publishing.retry({ branch: suggestBranch('proposal', Date.now()) })"
  >
    Propose it on a branch instead
  </button>
  <button v-else-if="report.offer === 'token'" class="button primary" :disabled="blocked" @click="signInAndRetry">
    Enter a token and try again
  </button>
</template>
