/** Settles as `promise` does, or rejects as soon as the signal aborts. The work behind the promise is not stopped. */
export function abortable<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(signal.reason));
    promise.then(stopListening, stopListening);
    promise.then(resolve, reject);
  });
}

// Node warns when a signal has more than ten listeners, so one real listener serves all of ours.
const abortListeners = new WeakMap<AbortSignal, Set<() => void>>();

function callListeners(this: AbortSignal): void {
  for (const listener of abortListeners.get(this)!) listener();
}

/** Calls `listener` when the signal aborts, or at once if it already has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  const listeners = abortListeners.get(signal) ?? new Set();
  abortListeners.set(signal, listeners);
  if (listeners.size === 0) signal.addEventListener("abort", callListeners);
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener("abort", callListeners);
  };
}
