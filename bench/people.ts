import { encode } from "next-auth/jwt";
import { openSession } from "@/lib/identity/session-tokens";
import { createContext, type StaffContext, systemContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import type { Site } from "./lab";

export const COOKIE = "balinyaar.session";

export async function staffOf({ sql, runtime }: Pick<Site, "sql" | "runtime">): Promise<StaffContext> {
  const { id } = found(await sql`select id from users where role = 'admin'`);
  return createContext(runtime, { kind: "staff", userId: Number(id), sessionId: 0, roles: ["super_admin"] });
}

/** The value of a signed-in user's cookie. */
export async function sessionOf({ runtime, env }: Site, userId: number): Promise<string> {
  const credential = await transact(systemContext(runtime), (tx) => openSession(tx, Number(userId)));
  return encode({ token: { credential }, secret: env.AUTH_SECRET, salt: COOKIE });
}

/** The first street's pair who are in the middle of a booking, with a request waiting to be paid. */
export async function busyPair(site: Site) {
  const pair = found(
    await site.sql<{ unpaid: string; variant: string; nurseCode: string; family: number; nurse: number }[]>`
      select r.code as unpaid, v.code as variant, n.code as "nurseCode", c.user_id as family, n.user_id as nurse
      from booking_requests r
      join customer_profiles c on c.id = r.customer_id
      join nurse_profiles n on n.id = r.nurse_id
      join nurse_service_variants v on v.id = r.variant_id
      where r.status = 'accepted_awaiting_payment' order by r.id limit 1`,
  );
  return { ...pair, family: await sessionOf(site, pair.family), nurse: await sessionOf(site, pair.nurse) };
}
