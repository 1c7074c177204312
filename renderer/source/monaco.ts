import { useApp } from '@/shell/app-store'
import * as monaco from 'monaco-editor/editor'
import EditorWorker from 'monaco-editor/editor/editor.worker?worker'
import 'monaco-editor/languages/definitions/yaml/register'
import { effectScope, watch } from 'vue'
import { GRAMMARS } from './grammars'
import { registerLanguageFeatures } from './language-features'
import './monaco-editing'
import './monaco-assists'
import { themeFromTokens } from './theme'

export { monaco }

self.MonacoEnvironment = { getWorker: () => new EditorWorker() }

for (const [id, { tokens, configuration }] of Object.entries(GRAMMARS)) {
  monaco.languages.register({ id })
  monaco.languages.setMonarchTokensProvider(id, tokens)
  monaco.languages.setLanguageConfiguration(id, configuration)
}
registerLanguageFeatures()

effectScope(true).run(() =>
  watch(
    () => useApp().theme,
    (theme) => {
      monaco.editor.defineTheme('flagwright', themeFromTokens(theme))
      monaco.editor.setTheme('flagwright')
    },
    { immediate: true },
  ),
)

// Monaco measures the font once, and would misplace the cursor if that happened before the font arrived.
void document.fonts.load('12px "JetBrains Mono Variable"').then(() => monaco.editor.remeasureFonts())

// Closing an editor cancels what it was waiting for, and it leaves those rejections unhandled.
addEventListener('unhandledrejection', (event) => {
  if (event.reason instanceof Error && event.reason.name === 'Canceled') event.preventDefault()
})

export const EDITOR_OPTIONS = {
  theme: 'flagwright',
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12,
  lineHeight: 20,
  minimap: { enabled: false, showMarkSectionHeaders: false, showRegionSectionHeaders: false },
  occurrencesHighlight: 'off',
  scrollBeyondLastLine: false,
  fixedOverflowWidgets: true,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 8, bottom: 8 },
  scrollbar: {
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
    useShadows: false,
    alwaysConsumeMouseWheel: false,
  },
  autoSurround: 'never',
  unicodeHighlight: { ambiguousCharacters: false },
  stickyScroll: { enabled: false },
  wordBasedSuggestions: 'off',
  // To Monaco, most of a flag file is strings. Enter must still break the line after a word that is complete.
  quickSuggestions: { other: 'on', strings: 'on' },
  acceptSuggestionOnEnter: 'smart',
  links: false,
  // Its own menu could not paste, as the page may not read the clipboard. The system's is shown instead.
  contextmenu: false,
  // Each of these would change bytes that the user did not touch.
  trimAutoWhitespace: false,
  unusualLineTerminators: 'off',
} as const satisfies monaco.editor.IStandaloneEditorConstructionOptions
