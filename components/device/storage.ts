/** `tab` goes when the tab closes, and `device` stays. */
export type Shelf = "tab" | "device";

/** Storage can be switched off or full, and everything has to work without it. */
export function withStorage<Result>(shelf: Shelf, use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(shelf === "tab" ? sessionStorage : localStorage);
  } catch {
    return undefined;
  }
}
