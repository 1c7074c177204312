import { shallowRef } from 'vue'

type Panes = typeof import('./panes')

/** What the list of flags can be shown without. It is a third of the page's script, so a large workspace has it later. */
export const panes = shallowRef<Panes>()

export const loadPanes = async (): Promise<Panes> => (panes.value ??= await import('./panes'))
