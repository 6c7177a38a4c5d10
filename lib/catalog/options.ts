import { asc, eq } from "drizzle-orm";
import { serviceOptionGroups, serviceOptionValues } from "@/db/schema";
import { localized } from "@/lib/i18n/locales";
import type { Context } from "@/lib/platform/context";
import { remembered } from "@/lib/platform/remembered";
import type { Option } from "./option-lists";

/** Public. Every option value in display order, retired ones too: old variants still need their labels. */
export const listOptions = (ctx: Context) => remembered(ctx, "options", () => readOptions(ctx));

async function readOptions(ctx: Context): Promise<Option[]> {
  const rows = await ctx.db
    .select({ value: serviceOptionValues, group: serviceOptionGroups })
    .from(serviceOptionValues)
    .innerJoin(serviceOptionGroups, eq(serviceOptionGroups.id, serviceOptionValues.optionGroupId))
    .orderBy(
      asc(serviceOptionGroups.sortOrder),
      asc(serviceOptionGroups.id),
      asc(serviceOptionValues.sortOrder),
      asc(serviceOptionValues.id),
    );
  return rows.map(({ value, group }) => ({
    id: value.id,
    slug: value.slug,
    name: localized(value),
    isActive: value.isActive && group.isActive,
    group: {
      id: group.id,
      slug: group.slug,
      name: localized(group),
      categoryId: group.serviceCategoryId,
      isRequired: group.isRequired,
    },
  }));
}
