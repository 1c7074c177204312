import { EDITOR_OPTIONS, monaco } from './monaco'

// The first editor starts Monaco's services and measures the font. This one takes that out of the task that draws ours.
monaco.editor
  .create(document.createElement('div'), { ...EDITOR_OPTIONS, automaticLayout: false, model: null })
  .dispose()
