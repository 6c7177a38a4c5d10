// Signing out needs the server. With no signal the wish is kept, and carried out before anything is downloaded again.

const KEY = "balinyaar.leaving";

/** A browser that refuses storage holds no patients either. */
function inStorage<Result>(work: (storage: Storage) => Result): Result | null {
  try {
    return work(localStorage);
  } catch {
    return null;
  }
}

export const isLeaving = () => inStorage((storage) => storage.getItem(KEY)) !== null;
export const startLeaving = () => inStorage((storage) => storage.setItem(KEY, ""));
export const stopLeaving = () => inStorage((storage) => storage.removeItem(KEY));

/** Through next-auth's routes, since a kept page can outlive the release whose actions it names. */
export async function finishLeaving(): Promise<void> {
  const { csrfToken } = await (await fetch("/api/auth/csrf")).json();
  const response = await fetch("/api/auth/signout", {
    method: "POST",
    headers: { "X-Auth-Return-Redirect": "1" },
    body: new URLSearchParams({ csrfToken }),
  });
  if (!response.ok) throw new Error(`Signing out answered ${response.status}`);
  stopLeaving();
  location.reload();
}
