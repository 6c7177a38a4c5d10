// One form's unsent text, kept in this tab for just long enough to outlive a reload.

const KEY = "unsent-form";
const KEEP_MS = 10 * 60_000;

type Unsent = { path: string; form: string; changes: Record<string, unknown>; at: number };

/** Storage can be switched off or full, and a form has to work without it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

const kept = (): Unsent | undefined =>
  withStorage((storage) => JSON.parse(storage.getItem(KEY) ?? "null") ?? undefined);
const forget = () => withStorage((storage) => storage.removeItem(KEY));

export function keepUnsent(form: string, changes: Unsent["changes"]): void {
  const unsent: Unsent = { path: location.pathname, form, changes, at: Date.now() };
  withStorage((storage) => storage.setItem(KEY, JSON.stringify(unsent)));
}

export function forgetUnsentElsewhere(): void {
  const unsent = kept();
  if (unsent && (unsent.path !== location.pathname || Date.now() - unsent.at > KEEP_MS)) forget();
}

export function takeUnsent(form: string): Unsent["changes"] {
  forgetUnsentElsewhere();
  const unsent = kept();
  if (unsent?.form !== form) return {};
  forget();
  return unsent.changes;
}
