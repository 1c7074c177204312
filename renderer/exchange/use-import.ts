import { useDraft } from '@/draft/draft-store'
import type { OpenFile } from '@/draft/open-file'
import { useOwnFiles } from '@/draft/own-store'
import { gettingReady } from '@/draft/read-ahead'
import { useSelection } from '@/shell/selection-store'
import { useWork } from '@/ui/run-work'
import { tell } from '@/ui/toasts'
import { afterFrame } from '@/ui/use-stages'
import { messageOf, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { choicesOf } from '@shared/exchange/flaggr/read-export'
import { countOf, type ImportPlan, type OnConflict, planningImport } from '@shared/exchange/importing/plan'
import type { ImportSource } from '@shared/exchange/importing/source'
import type { Reading } from '@shared/own/own-file'
import { between, type Work } from '@shared/work'
import { computed, proxyRefs, ref, shallowRef, watch } from 'vue'
import type { Chosen } from './chosen-file'

export interface ImportForm {
  source: Chosen<ImportSource> | undefined
  cohorts: Chosen<readonly unknown[]> | undefined
  into: string
  onConflict: OnConflict
  /** Empty for all. */
  service: string
  environment: string
  /** Set while a dry run takes long. */
  readonly progress: number | undefined
  /** Undefined until there is a source, and while it is under way. It follows every choice, and the draft too. */
  readonly dryRun: Reading<ImportPlan> | undefined
  /** What the button does; undefined when there is nothing to import. */
  readonly action: string | undefined
  carryOut(): boolean
}

function actionOf(plan: ImportPlan): string | undefined {
  const count = countOf(plan, 'created') + countOf(plan, 'updated')
  if (count > 0) return `Import ${plural(count, 'flag')}`
  return plan.cohortFiles.size > 0 ? `Import ${plural(plan.cohortFiles.size, 'cohort')}` : undefined
}

function* tried(planning: Work<ImportPlan>, into: OpenFile): Work<Reading<ImportPlan>> {
  try {
    const plan = yield* between(0, 0.9, planning)
    if (plan.result.ok) yield* between(0.9, 1, gettingReady(into, plan.result.file))
    return { ok: true, value: plan }
  } catch (error) {
    return { ok: false, reason: messageOf(error) }
  }
}

export function useImport(): ImportForm {
  const [draft, own, workspace, selection] = [useDraft(), useOwnFiles(), useWorkspace(), useSelection()]
  const source = shallowRef<Chosen<ImportSource>>()
  const cohorts = shallowRef<Chosen<readonly unknown[]>>()
  const into = ref((workspace.files.find(({ path }) => path === selection.place.path) ?? workspace.files[0])!.path)
  const [service, environment, onConflict] = [ref(''), ref(''), ref<OnConflict>('skip')]

  watch(
    source,
    (chosen) => {
      const read = chosen?.reading.ok && chosen.reading.value.kind === 'flaggr' ? chosen.reading.value.read : undefined
      const namesake = workspace.environmentOf(into.value)
      environment.value = read && choicesOf(read, 'environment').includes(namesake) ? namesake : ''
      service.value = ''
      if (!read) cohorts.value = undefined
    },
    { flush: 'sync' },
  )

  const refusal = computed((): Reading<ImportPlan> | undefined => {
    for (const chosen of [source.value, cohorts.value]) if (chosen?.reading.ok === false) return chosen.reading
    if (!source.value || draft.files.has(into.value)) return undefined
    return { ok: false, reason: `${into.value} is no longer there. Choose another file.` }
  })
  const { result, progress } = useWork(() => {
    const [from, supplied, path] = [source.value?.reading, cohorts.value?.reading, into.value]
    const file = draft.files.get(path)
    if (!from?.ok || supplied?.ok === false || !file) return undefined
    const holder = workspace.current?.environments.find(({ name }) => name === workspace.environmentOf(path))
    const target = {
      path,
      file: file.draft,
      ownFiles: own.unavailable ? undefined : own.draft,
      loaded: new Map(workspace.filesOf(holder).map((one) => [one.path, one.draft])),
    }
    const filter = { service: service.value || undefined, environment: environment.value || undefined }
    const options = { ...filter, onConflict: onConflict.value, cohorts: supplied?.value }
    return tried(planningImport(from.value, target, options), file)
  })
  const dryRun = computed(() => refusal.value ?? result.value)
  const action = computed(() => (dryRun.value?.ok ? actionOf(dryRun.value.value) : undefined))

  function carryOut(): boolean {
    const [plan, label, path] = [dryRun.value?.ok && dryRun.value.value, action.value, into.value]
    if (!plan || !label || !own.write(label, plan.cohortFiles, { flags: new Map([[path, plan.result]]) })) return false
    const first = plan.flags.find(({ outcome }) => outcome === 'created' || outcome === 'updated')
    // Drawing the flag too would make one long task of it.
    if (first)
      void afterFrame().then(() => selection.go({ environment: workspace.environmentOf(path), path, key: first.key }))
    tell(`${label.replace('Import', 'Imported')} into your draft. Nothing goes live until you publish.`)
    return true
  }

  return proxyRefs({ source, cohorts, into, onConflict, service, environment, progress, dryRun, action, carryOut })
}
