import { doseWarnings } from "@/lib/care-rules/dose-warnings";
import { type Entry, itemsOf, subjectOf } from "@/lib/care-rules/plan";
import type { ShiftRecord } from "@/lib/visits/door-visits";
import type { VisitEvent } from "@/lib/visits/inputs";
import { assess } from "@/lib/vitals";

/** What is the entry's own, worked out by the same rules as the server's. Null for an event that makes none. */
function contentOf(record: ShiftRecord, event: VisitEvent, at: Date): (Pick<Entry, "kind"> & Partial<Entry>) | null {
  switch (event.kind) {
    case "note":
    case "reading": {
      const vitals = event.vitals ?? null;
      const corrects = event.kind === "reading" ? (event.corrects ?? null) : null;
      const entries = record.entries.filter(({ key }) => key !== corrects);
      const details = vitals ? { assessment: assess(vitals, subjectOf({ ...record, entries }, at)) } : {};
      return { kind: event.kind, notes: event.notes, vitals, corrects, details };
    }
    case "dose":
    case "task": {
      const { label, skipped, minutesAgo, words } = event;
      const [dueAt, writtenAt] = [
        event.due ? new Date(event.due) : null,
        new Date(at.getTime() - (minutesAgo ?? 0) * 60_000),
      ];
      const order = itemsOf(record.plan, "medicine").find(({ code }) => code === event.item);
      const warnings = order && !skipped ? doseWarnings(record, order, { dueAt, at: writtenAt }) : [];
      return {
        kind: event.kind,
        item: event.item,
        dueAt,
        writtenAt,
        notes: words,
        details: { label, skipped: skipped ?? undefined, minutesAgo, warnings },
      };
    }
    case "handover":
      return { kind: event.kind, notes: event.notes };
    case "wound": {
      const stage = event.type === "pressure" ? (event.stage ?? null) : null;
      return {
        kind: event.kind,
        notes: event.notes,
        details: { label: event.site, wound: { type: event.type, stage } },
      };
    }
    case "retraction":
      return { kind: event.kind, notes: event.words, corrects: event.corrects };
    default:
      return null;
  }
}

function withDraft(record: ShiftRecord, event: Extract<VisitEvent, { kind: "plan_draft" }>, at: Date): ShiftRecord {
  const { content } = event;
  const { plan } = record;
  const isSame = (item: (typeof plan.items)[number]) => JSON.stringify(item.content) === JSON.stringify(content);
  if (plan.items.some(isSame)) return record;
  const nothing = { replaces: null, confirmedAt: null, endedAt: null, unsettledFrom: null, author: null };
  return {
    ...record,
    plan: { ...plan, items: [...plan.items, { ...nothing, code: event.key, content, writtenAt: at, revision: 0 }] },
  };
}

/** The patient's record as it will stand once the server has the event. */
export function applyToRecord(record: ShiftRecord, event: VisitEvent, at: Date): ShiftRecord {
  if (event.kind === "plan_seen") return { ...record, seenRevision: Math.max(record.seenRevision, event.revision) };
  if (event.kind === "plan_draft") return withDraft(record, event, at);
  const content = record.entries.some(({ key }) => key === event.key) ? null : contentOf(record, event, at);
  if (!content) return record;

  const entry: Entry = {
    ...{
      key: event.key,
      visit: event.visit,
      writtenAt: at,
      details: {},
      isMine: true,
      isByFamily: false,
      isCorrected: false,
    },
    ...{ notes: null, vitals: null, item: null, dueAt: null, corrects: null, author: null },
    ...content,
  };
  const earlier = record.entries.map((each) => (each.key === entry.corrects ? { ...each, isCorrected: true } : each));
  return { ...record, entries: [entry, ...earlier].sort((a, b) => b.writtenAt.getTime() - a.writtenAt.getTime()) };
}
