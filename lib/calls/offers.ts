import { desc } from "drizzle-orm";
import { bookings } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { listCategories } from "@/lib/catalog/categories";
import { listAddresses } from "@/lib/families/addresses";
import { stillBookable } from "@/lib/offerings/bookable-variants";
import type { StaffContext } from "@/lib/platform/context";
import { searchNurses } from "@/lib/search/search-nurses";
import { GENDERS } from "@/lib/vocabulary/people";
import { asCaller } from "./for-caller";

const EARLIER_BOOKINGS = 5;

export type Offers = NonNullable<Awaited<ReturnType<typeof offersForCaller>>>;

/** The services that the caller has had before, and then the public search's for one of their addresses. */
export async function offersForCaller(ctx: StaffContext, call: string, wanted: Record<string, unknown>, page: number) {
  const caller = await asCaller(ctx, call);
  const [addresses, categories] = await Promise.all([listAddresses(caller), listCategories(ctx)]);
  const address = addresses.find(({ code }) => code === wanted.address) ?? addresses[0];
  const category = categories.find(({ slug }) => slug === wanted.category) ?? categories[0];
  if (!address || !category) return null;

  const gender = GENDERS.find((one) => one === wanted.gender);
  const { cityId, districtId } = address;
  const found = await searchNurses(
    ctx,
    { cityId, categoryId: category.id, districtIds: districtId ? [districtId] : [], gender },
    page,
  );
  const earlier = await ctx.db
    .select({ id: bookings.variantId })
    .from(bookings)
    .where(myBookings(caller))
    .orderBy(desc(bookings.id))
    .limit(EARLIER_BOOKINGS);
  const ids = [
    ...new Set([
      ...(page === 1 ? earlier : []).map(({ id }) => id),
      ...found.items.map(({ service }) => service.variantId),
    ]),
  ];
  const variants = await stillBookable(ctx, ids);
  const items = ids
    .flatMap((id) => variants.filter((variant) => variant.id === id))
    .map(({ id, code, name, priceIrr, priceUnit, nurse }) => ({
      ...{ code, name, priceIrr, priceUnit },
      nurse: { code: nurse.code, name: nurse.name },
      hasComeBefore: earlier.some((booking) => booking.id === id),
    }));
  return { ...found, items, categories, chosen: { address: address.code, category: category.slug, gender } };
}
