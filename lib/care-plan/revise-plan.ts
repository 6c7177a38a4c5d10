import { isDeepStrictEqual } from "node:util";
import { and, eq, isNull } from "drizzle-orm";
import { only } from "@/db/client";
import { carePlanItems } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { AppError } from "@/lib/platform/errors";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn } from "@/lib/platform/transaction";
import type { PlanContent, PlanKind } from "@/lib/vocabulary/care";
import { tellComingNurses } from "./coming-nurses";
import { latestRevision } from "./plan";

export type ItemRow = typeof carePlanItems.$inferSelect;

const MOST_ITEMS = 150;
const MOST_DRAFTS = 40;
/** A patient has one of each of these at a time. */
const SINGLE: PlanKind[] = ["limits", "photo_consent"];
const ABOUT_DRUGS: PlanKind[] = ["allergy", "medicine", "medicine_text"];

/** Whatever reads a patient's plan or record in order to write to it takes turns here, after every other lock. */
export const lockCare = (tx: Tx, patientId: number) => takeTurnsOn(tx, `care:${patientId}`);

export type Revision = {
  /** Drafts too. */
  standing: ItemRow[];
  /** The one that the user's screen showed. If it has ended since, somebody else got there first. */
  shown: (code: string) => ItemRow;
  add: (content: PlanContent, how?: { replaces?: ItemRow; isDraft?: boolean }) => Promise<void>;
  end: (item: ItemRow) => Promise<void>;
  confirm: (item: ItemRow) => Promise<void>;
  settle: (item: ItemRow) => Promise<void>;
};

/** The one writer of a plan. All that `work` does is one revision, of which the coming nurses are told. */
export async function revisePlan(tx: Tx, patientId: number, work: (revision: Revision) => Promise<unknown>) {
  await lockCare(tx, patientId);
  const revision = (await latestRevision(tx, patientId)) + 1;
  const standing = await tx.db
    .select()
    .from(carePlanItems)
    .where(and(eq(carePlanItems.patientId, patientId), isNull(carePlanItems.endedAt)))
    .orderBy(carePlanItems.id);
  const changedKinds: PlanKind[] = [];

  async function update(item: ItemRow, action: string, changes: Partial<ItemRow>) {
    await tx.db
      .update(carePlanItems)
      .set({ ...changes, revision })
      .where(eq(carePlanItems.id, item.id));
    await audit(tx, carePlanItems, item.id, action);
    if (item.confirmedAt || changes.confirmedAt || item.kind === "allergy") changedKinds.push(item.kind);
  }
  const end = (item: ItemRow) => update(item, "removed", { endedAt: tx.now, unsettledRequestId: null });

  async function makeWayFor(kind: PlanKind, but?: ItemRow) {
    for (const item of standing)
      if (SINGLE.includes(kind) && item.kind === kind && item.confirmedAt && item !== but) await end(item);
  }

  async function confirm(item: ItemRow) {
    if (item.confirmedAt) return;
    await makeWayFor(item.kind);
    await update(item, "confirmed", { confirmedAt: tx.now });
  }

  const add: Revision["add"] = async (content, { replaces, isDraft = false } = {}) => {
    const same = standing.find((item) => isDeepStrictEqual(item.content, content));
    if (replaces && replaces !== same) await end(replaces);
    if (same) return isDraft ? undefined : confirm(same);
    const isFull =
      standing.filter(({ confirmedAt }) => !confirmedAt === isDraft).length >= (isDraft ? MOST_DRAFTS : MOST_ITEMS);
    if (isFull && !replaces) throw new AppError("plan_full");
    if (!isDraft) await makeWayFor(content.kind, replaces);

    const added = await tx.db
      .insert(carePlanItems)
      .values({
        ...{ patientId, content, revision, code: newCode("planItem"), kind: content.kind },
        phoneHash: content.kind === "contact" ? keyedHash("phone", content.phone) : null,
        replacesId: replaces?.id,
        authorUserId: userIdOf(tx.actor),
        confirmedAt: isDraft ? null : tx.now,
        createdAt: tx.now,
      })
      .returning({ id: carePlanItems.id });
    await audit(tx, carePlanItems, only(added).id, "created");
    // A drafted allergy warns at once.
    if (!isDraft || content.kind === "allergy") changedKinds.push(content.kind);
  };

  function shown(code: string) {
    const item = standing.find((each) => each.code === code);
    if (!item) throw new AppError("plan_changed");
    return item;
  }

  await work({
    standing,
    shown,
    add,
    end,
    confirm,
    settle: (item) => update(item, "changed", { unsettledRequestId: null }),
  });
  if (changedKinds.length > 0)
    await tellComingNurses(tx, patientId, { isAboutDrugs: changedKinds.some((kind) => ABOUT_DRUGS.includes(kind)) });
}
