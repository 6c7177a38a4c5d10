import { digestOf, openJson, sealJson } from "@/components/device/cipher";
import { type Shelf, withStorage } from "@/components/device/storage";

// What was typed and not sent, sealed with its owner's secret and filed under a name that says nothing.

const PREFIX = "draft:";
const KEEP_MS: Record<Shelf, number> = { tab: 12 * 3_600_000, device: 7 * 24 * 3_600_000 };

export type Values = Record<string, unknown>;

const toText = (bytes: ArrayBuffer | Uint8Array) => btoa(String.fromCharCode(...new Uint8Array(bytes)));
const toBytes = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export function forgetOldDrafts(): void {
  for (const shelf of ["tab", "device"] as const) {
    withStorage(shelf, (storage) => {
      for (const [name, text] of Object.entries(storage))
        if (name.startsWith(PREFIX) && Date.now() - JSON.parse(text).at > KEEP_MS[shelf]) storage.removeItem(name);
    });
  }
}

export type Draft = Awaited<ReturnType<typeof openDraft>>;

/** One form's draft. Of several writes under way, only the latest lands. */
export async function openDraft(secret: string, shelf: Shelf, formName: string) {
  const name = PREFIX + toText(await digestOf(`${secret} ${formName}`));
  let writes = 0;
  return {
    async read(): Promise<Values | null> {
      forgetOldDrafts();
      const kept = withStorage(shelf, (storage) => JSON.parse(storage.getItem(name) ?? "null"));
      return kept ? openJson(secret, { nonce: toBytes(kept.nonce), body: toBytes(kept.body) }) : null;
    },
    async write(values: Values): Promise<void> {
      const write = ++writes;
      const { nonce, body } = await sealJson(secret, values);
      const kept = JSON.stringify({ at: Date.now(), nonce: toText(nonce), body: toText(body) });
      if (write === writes) withStorage(shelf, (storage) => storage.setItem(name, kept));
    },
    forget(): void {
      writes++;
      withStorage(shelf, (storage) => storage.removeItem(name));
    },
  };
}
