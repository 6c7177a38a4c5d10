import { withStorage } from "@/components/device/storage";
import type { Values } from "./drafts";

// A page of 0.1.0 that meets a later server asks for a reload, promises that what was typed will come back, and leaves it here.

const KEY = "unsent-form";
const KEEP_MS = 10 * 60_000;

export const isOldDraftLeft = () => Boolean(withStorage("tab", (storage) => storage.getItem(KEY)));

/** What was left for this form, once: it is on the same page, is about the same record, and still has every field. */
export function takeOldDraft(path: string, fields: string[], { code, booking, slug }: Values): Values | undefined {
  return withStorage("tab", (storage) => {
    const left = JSON.parse(storage.getItem(KEY) ?? "null");
    if (!left) return;
    const [names, ...record]: [string[], ...unknown[]] = JSON.parse(left.form);
    const isStale = left.path !== path || Date.now() - left.at > KEEP_MS;
    const fits =
      JSON.stringify(record) === JSON.stringify([code, booking, slug]) &&
      names.every((name) => fields.some((field) => `${name}.`.startsWith(`${field}.`)));
    if (isStale || fits) storage.removeItem(KEY);
    return fits && !isStale ? left.changes : undefined;
  });
}
