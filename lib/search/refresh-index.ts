import { eq, sql } from "drizzle-orm";
import {
  nurseProfiles,
  nurseSearchIndex,
  nurseServiceAreas,
  nurseServiceVariants,
  serviceCategories,
  users,
} from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { variantIsBookable } from "./bookable";
import { variantName } from "./variant-name";

/** Makes changes to one nurse take turns. Take it before any other row of hers. */
export async function lockNurse(tx: Tx, nurseId: number): Promise<void> {
  await tx.db
    .select({ id: nurseProfiles.id })
    .from(nurseProfiles)
    .where(eq(nurseProfiles.id, nurseId))
    .for("no key update");
}

/** Rebuilds a nurse's rows. Call it in the transaction that changed anything they are made from. */
export async function refreshSearchIndex(tx: Tx, nurseId: number): Promise<void> {
  const [variant, area, nurse] = [nurseServiceVariants, nurseServiceAreas, nurseProfiles];
  await lockNurse(tx, nurseId);
  await tx.db.delete(nurseSearchIndex).where(eq(nurseSearchIndex.nurseId, nurseId));
  await tx.db.execute(sql`
    insert into ${nurseSearchIndex} (
      variant_id, nurse_id, service_category_id, option_set, price, price_unit, city_id, district_id, nurse_gender,
      service_name, duration_minutes, average_rating, total_reviews, total_completed_bookings, updated_at
    )
    select ${variant.id}, ${nurse.id}, ${variant.serviceCategoryId}, ${variant.optionSet}, ${variant.price},
      ${variant.priceUnit}, ${area.cityId}, ${area.districtId}, ${users.gender}, ${variantName}, ${variant.durationMinutes},
      ${nurse.averageRating}, ${nurse.totalReviews}, ${nurse.totalCompletedBookings}, ${tx.now.toISOString()}
    from ${nurse}
    join ${users} on ${users.id} = ${nurse.userId}
    join ${variant} on ${variant.nurseId} = ${nurse.id}
    join ${serviceCategories} on ${serviceCategories.id} = ${variant.serviceCategoryId}
    join ${area} on ${area.nurseId} = ${nurse.id}
    where ${nurse.id} = ${nurseId} and ${variantIsBookable}`);
}
