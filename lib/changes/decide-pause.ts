import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookings, carePauses, patients } from "@/db/schema";
import { hasDied } from "@/lib/booking/spared";
import { setDeathConfirmed } from "@/lib/families/patients";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { endCareAtDeath } from "./death";
import { settlePause } from "./settle-pause";

/** Staff's decisions about one patient's pauses take turns, before any nurse is locked. */
const takeTurnsOnPatient = (tx: Tx, patientId: number) => takeTurnsOn(tx, `pauses:${patientId}`);

/** Staff's word on a reported admission or death. Its refund waits for this. */
export async function decidePause(ctx: StaffContext, { code, isConfirmed }: { code: string; isConfirmed: boolean }) {
  requirePermission(ctx, "propose_refunds");
  await transact(ctx, async (tx) => {
    const read = async () => found(await tx.db.select().from(carePauses).where(eq(carePauses.code, code)));
    await takeTurnsOnPatient(tx, (await read()).patientId);
    const pause = await read();
    if (pause.status !== "reported") throw new AppError("state_changed");
    const booking = only(await tx.db.select().from(bookings).where(eq(bookings.id, pause.bookingId)));
    if (pause.reason === "death" && isConfirmed) return endCareAtDeath(tx, booking);
    if (pause.reason === "death") await withdrawAlert(tx, "death_reported", [patients, pause.patientId]);
    await settlePause(tx, pause, isConfirmed);
  });
}

/** For a death that no family has reported here, as after an incident. Undoing it brings no visit back. */
export async function confirmDeath(ctx: StaffContext, { code, isConfirmed }: { code: string; isConfirmed: boolean }) {
  requirePermission(ctx, "cancel_visits");
  await transact(ctx, async (tx) => {
    const booking = found(await tx.db.select().from(bookings).where(eq(bookings.code, code)));
    await takeTurnsOnPatient(tx, booking.patientId);
    if ((await hasDied(tx, booking)) === isConfirmed) throw new AppError("state_changed");
    await (isConfirmed ? endCareAtDeath(tx, booking) : setDeathConfirmed(tx, booking.patientId, false));
  });
}
