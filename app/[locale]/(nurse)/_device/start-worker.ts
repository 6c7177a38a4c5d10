/** The service worker, once it is running. Null where the browser refuses one. */
export async function startWorker(): Promise<ServiceWorker | null> {
  // Hot reload serves changing scripts under unchanging names, which must not be kept.
  if (process.env.NODE_ENV !== "production") return null;
  try {
    await navigator.serviceWorker.register(new URL("./service-worker.ts", import.meta.url), {
      scope: "/",
      updateViaCache: "none",
    });
    return (await navigator.serviceWorker.ready).active;
  } catch {
    return null;
  }
}
