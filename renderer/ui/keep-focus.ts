import { useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'

/** An element and its ancestors, innermost first, each with the place that it had among its siblings. */
type Trail = readonly { readonly element: HTMLElement; readonly index: number }[]

const CONTROL = 'a, button, input, label, select, summary, textarea, [tabindex="0"]'

/** It ends at a layer: the page, a dialog, a menu or the toasts. */
function trailOf(element: HTMLElement): Trail {
  const parent = element.parentElement
  const own = { element, index: [...(parent?.children ?? [])].indexOf(element) }
  return !parent || parent.matches('body, #app') ? [own] : [own, ...trailOf(parent)]
}

const isUsable = (element: Element): boolean => !element.matches(':disabled') && element.getClientRects().length > 0

const isPart = (element: Element | undefined): element is HTMLElement =>
  element instanceof HTMLElement && !element.matches(CONTROL) && element.offsetHeight > 0

/** The button that opened what has closed, or else the part that is now where the control was. */
function successorIn(trail: Trail): HTMLElement | undefined {
  for (const [at, { element, index }] of trail.entries()) {
    if (isUsable(element) && element.offsetHeight > 0) return element
    const opener = element.id && document.querySelector<HTMLElement>(`[aria-controls="${CSS.escape(element.id)}"]`)
    if (opener && isUsable(opener)) return opener
    const parent = trail[at + 1]?.element
    if (!parent?.isConnected || element.isConnected) continue
    // Never another control, which a key that is still held would press.
    const neighbour = [parent.children[index], parent.children[index - 1]].find(isPart)
    if (neighbour) return neighbour
  }
  return undefined
}

function lendFocus(element: HTMLElement): void {
  if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) {
    element.tabIndex = -1
    element.toggleAttribute('data-holds-focus', true)
    element.addEventListener('blur', function takeBack() {
      // The whole window has lost the focus, and will hand it back.
      if (document.activeElement === element) return
      element.removeAttribute('tabindex')
      element.removeAttribute('data-holds-focus')
      element.removeEventListener('blur', takeBack)
    })
  }
  element.focus({ preventScroll: true })
}

/** Keeps the keyboard's place when the focused control is removed or disabled, unless its component does so itself. */
export function useKeptFocus(): void {
  /** The last place in each layer, latest first. */
  let trails: Trail[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  function recover(): void {
    const last = trails[0]?.[0]?.element
    if (!last || isUsable(last) || ![document.body, last].includes(document.activeElement as HTMLElement)) return
    const successor = trails.map(successorIn).find(Boolean)
    if (successor) lendFocus(successor)
  }

  const observer = new MutationObserver(() => {
    const last = trails[0]![0]!.element
    if (last.isConnected && !last.matches(':disabled')) return
    clearTimeout(timer)
    // After dialogs, menus and components have had their turn.
    timer = setTimeout(recover)
  })

  useEventListener(document, 'focusin', ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.isConnected) return
    const trail = trailOf(target)
    const layer = trail.at(-1)!.element
    trails = [trail, ...trails.filter((other) => other.at(-1)!.element !== layer && other.at(-1)!.element.isConnected)]
    // Only the ancestors are watched, so the rest of the page changes at no cost.
    observer.disconnect()
    for (const element of [...trail.map((step) => step.element), layer.parentElement!])
      observer.observe(element, { childList: true, attributeFilter: ['disabled'] })
  })
  onScopeDispose(() => observer.disconnect())
}
