import { withStorage } from "@/components/device/storage";

// Signing out needs the server. With no signal the wish is kept, and carried out before anything is downloaded again.

const KEY = "balinyaar.leaving";

export const isLeaving = () => withStorage("device", (storage) => storage.getItem(KEY) !== null) === true;
export const startLeaving = () => withStorage("device", (storage) => storage.setItem(KEY, ""));
export const stopLeaving = () => withStorage("device", (storage) => storage.removeItem(KEY));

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
