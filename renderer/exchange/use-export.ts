import { useSimulator } from '@/simulator/simulator-store'
import { useTesting } from '@/testing/testing-store'
import { useZone } from '@/time/use-zone'
import { useRelays } from '@/relay/relays-store'
import { useWork } from '@/ui/run-work'
import { useWorkspace } from '@/workspace/workspace-store'
import type { FlagFile } from '@shared/document/flag-file'
import { entriesOf } from '@shared/exchange/exporting/each-flag'
import { environmentLike, exportingFlaggr, UNNAMED } from '@shared/exchange/exporting/flaggr'
import { exportingManifest } from '@shared/exchange/exporting/manifest'
import { exportingValues } from '@shared/exchange/exporting/persona-values'
import type { Exported } from '@shared/exchange/report'
import type { Work } from '@shared/work'
import { computed, proxyRefs, ref, watch } from 'vue'

export type ExportFormat = 'flaggr' | 'properties' | 'manifest'

export interface ExportForm {
  format: ExportFormat
  environment: string
  version: 'draft' | 'published'
  projectId: string
  serviceId: string
  flaggrEnvironment: string
  /** Empty for the user in the simulator. */
  persona: string
  readonly personas: readonly string[]
  /** Why nothing can be exported. */
  readonly refusal: string | undefined
  readonly progress: number | undefined
  readonly exported: Exported | undefined
  readonly fileName: string
}

export function useExport(initial: ExportFormat): ExportForm {
  const [workspace, testing, simulator, relays] = [useWorkspace(), useTesting(), useSimulator(), useRelays()]
  const { now } = useZone()
  const format = ref(initial)
  const environment = ref(workspace.environment?.name ?? '')
  const version = ref<ExportForm['version']>('draft')
  const [projectId, serviceId, flaggrEnvironment] = [ref(''), ref(''), ref('')]
  const personas = computed(() => [...testing.personas.keys()])
  const persona = ref(personas.value[0] ?? '')
  watch(environment, (name) => (flaggrEnvironment.value = environmentLike(name)), { immediate: true })

  function exporting(files: readonly FlagFile[]): Work<Exported> {
    if (format.value === 'manifest') return exportingManifest(files)
    if (format.value === 'flaggr') {
      const ids = { projectId: projectId.value.trim() || UNNAMED, serviceId: serviceId.value.trim() || UNNAMED }
      return exportingFlaggr(entriesOf(files), { ...ids, environment: flaggrEnvironment.value }, now)
    }
    const {
      key: _key,
      targetingKey: _targetingKey,
      ...enriched
    } = relays.enrichmentOf(environment.value)?.attributes ?? {}
    const user = testing.personas.get(persona.value) ?? simulator.typedContext
    const at = persona.value ? now : (simulator.at ?? now)
    return exportingValues(entriesOf(files), { ...user, ...enriched }, at, persona.value || undefined)
  }

  const chosen = computed(() =>
    workspace.filesOf(workspace.current?.environments.find(({ name }) => name === environment.value)),
  )
  const refusal = computed(() => {
    const broken = chosen.value.find((file) => ['rejected', 'crashed'].includes(file[version.value]?.outcome ?? ''))
    return broken && `${broken.path} cannot be loaded. Mend its errors, then export.`
  })
  const { result: exported, progress } = useWork(() =>
    refusal.value ? undefined : exporting(chosen.value.flatMap((file) => file[version.value] ?? [])),
  )

  const fileName = computed(() => {
    if (format.value === 'manifest') return 'manifest.json'
    return format.value === 'flaggr' ? `${environment.value}.flaggr.json` : `${persona.value || 'user'}.properties`
  })

  const choices = { format, environment, version, projectId, serviceId, flaggrEnvironment, persona }
  return proxyRefs({ ...choices, personas, refusal, progress, exported, fileName })
}
