import { type Component, defineAsyncComponent } from 'vue'

/** Monaco is megabytes of script, so it loads when first shown, and in parts that each take a task of their own. */
const PARTS = [
  () => import('./monaco-model'),
  () => import('monaco-editor/features/codeEditor/register'),
  () => import('monaco-editor/editor'),
  () => import('./monaco-editing'),
  () => import('./monaco-assists'),
  () => import('./monaco'),
  () => import('./monaco-warm-up'),
]

function afterMonaco<Loaded extends Component>(load: () => Promise<{ default: Loaded }>): Loaded {
  return defineAsyncComponent(async () => {
    for (const part of PARTS) await part()
    return load()
  })
}

export const SourceView = afterMonaco(() => import('./SourceView.vue'))
export const ValueEditor = afterMonaco(() => import('./ValueEditor.vue'))
export const FileDiff = afterMonaco(() => import('./FileDiff.vue'))
