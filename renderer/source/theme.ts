import type { editor } from 'monaco-editor/editor'

/** Monaco wants six hex digits, and the bundler shortens `#ffffff`. */
const longHex = (colour: string): string => colour.replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3')

export function themeFromTokens(theme: 'light' | 'dark'): editor.IStandaloneThemeData {
  const style = getComputedStyle(document.documentElement)
  const token = (name: string): string => longHex(style.getPropertyValue(`--${name}`).trim())
  const inks = {
    '': 'text',
    comment: 'text-3',
    type: 'accent-text',
    string: 'text',
    number: 'ok',
    keyword: 'warn',
    namespace: 'warn',
    delimiter: 'text-2',
    operators: 'text-2',
  }
  return {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(inks).map(([kind, ink]) => ({ token: kind, foreground: token(ink) })),
    colors: {
      'editor.background': token('bg-surface'),
      'editor.foreground': token('text'),
      'editor.lineHighlightBackground': token('bg-canvas'),
      'editor.lineHighlightBorder': token('bg-canvas'),
      'editor.selectionBackground': `${token('accent')}40`,
      'editor.inactiveSelectionBackground': `${token('accent')}24`,
      'editorLineNumber.foreground': token('text-3'),
      'editorLineNumber.activeForeground': token('text'),
      'editorIndentGuide.background1': token('border'),
      ...Object.fromEntries([1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, token('text-2')])),
      'editorError.foreground': token('danger'),
      'editorWarning.foreground': token('warn'),
      'editorInfo.foreground': token('text-3'),
      'editorWidget.background': token('bg-surface'),
      'editorHoverWidget.foreground': token('text'),
      'editorActionList.background': token('bg-surface'),
      'editorActionList.foreground': token('text'),
      'editorActionList.focusBackground': token('accent-soft'),
      'editorActionList.focusForeground': token('text'),
      'editorWidget.border': token('border-strong'),
      'editorSuggestWidget.selectedBackground': token('accent-soft'),
      'editorSuggestWidget.selectedForeground': token('text'),
      'editorSuggestWidget.selectedIconForeground': token('text'),
      'editorSuggestWidget.focusHighlightForeground': token('accent-text'),
      'list.highlightForeground': token('accent-text'),
      focusBorder: token('accent-text'),
      'diffEditor.insertedLineBackground': token('ok-soft'),
      'diffEditor.insertedTextBackground': `${token('ok')}18`,
      'diffEditor.removedLineBackground': token('danger-soft'),
      'diffEditor.removedTextBackground': `${token('danger')}18`,
      'diffEditor.unchangedRegionBackground': token('bg-canvas'),
      'diffEditor.unchangedRegionForeground': token('text-2'),
    },
  }
}
