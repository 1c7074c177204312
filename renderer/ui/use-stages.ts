import { onMounted, type Ref, ref } from 'vue'

/** A timer set in a frame's callback runs after that frame is drawn. */
export const afterFrame = (): Promise<unknown> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))

/** Counts up to `last`, one a frame, so that a screen whose first drawing is slow can appear in parts. */
export function useStages(first: number, last: number, prepare?: () => Promise<unknown>): Ref<number> {
  const stage = ref(first)
  onMounted(async () => {
    for (; stage.value < last; stage.value++) await afterFrame().then(prepare)
  })
  return stage
}
