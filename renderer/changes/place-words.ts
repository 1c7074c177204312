import { listOf } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'

/** A flag file by the environments that it makes up. Its path is needed only where they have other files too. */
export function placeWords(path: string): string {
  const holders = (useWorkspace().current?.environments ?? []).filter(({ files }) => files.includes(path))
  const isWhole = holders.length > 0 && holders.every(({ files }) => files.length === 1)
  return isWhole ? listOf(holders.map(({ name }) => name)) : path
}
