import { expect, test } from "vitest";
import { loadedSchemas, loadSchemas } from "@/components/form/load-schemas";
import { applyEvent } from "./apply-event";

test("what she taps before the schemas have come shows just as it will afterwards", async () => {
  const visit = { code: "V-1", record: { visits: [], entries: [], seenRevision: 0, plan: { items: [] } } };
  const taps = [
    { kind: "dose", item: "I-1", label: "متفورمین", due: 1000 },
    { kind: "task", item: "I-2", label: "چرخاندن", minutesAgo: 10 },
    { kind: "plan_seen", revision: 3 },
  ].map((tap) => ({ ...tap, key: crypto.randomUUID(), visit: "V-1", at: 2_000_000 }));
  const shown = () => taps.reduce((latest, tap) => applyEvent(latest, tap, 0), visit).record;

  expect(loadedSchemas()).toBeUndefined();
  const before = shown();
  expect(before).toMatchObject({ seenRevision: 3, entries: [{ kind: "dose" }, { kind: "task" }] });
  await loadSchemas();
  expect(shown()).toEqual(before);
});
