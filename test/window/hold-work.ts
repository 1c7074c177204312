/** Runs in the page. Makes every turn of sliced work as short as it can be, and holds the work until `resume` is called. */
export function holdWork() {
  const [now, post] = [performance.now.bind(performance), MessagePort.prototype.postMessage]
  const held = []
  let lead = 0
  performance.now = () => now() + (lead += 500)
  MessagePort.prototype.postMessage = function (...message) {
    held.push(() => post.apply(this, message))
  }
  window.resume = () => {
    delete performance.now
    MessagePort.prototype.postMessage = post
    held.forEach((send) => send())
  }
}
