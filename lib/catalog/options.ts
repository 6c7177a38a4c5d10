import { asc, eq } from "drizzle-orm";
import { serviceOptionGroups, serviceOptionValues } from "@/db/schema";
import { type Localized, localized } from "@/lib/i18n/locales";
import type { Context } from "@/lib/platform/context";

export type Option = {
  id: number;
  slug: string;
  name: Localized;
  isActive: boolean;
  group: { id: number; slug: string; name: Localized; categoryId: number | null; isRequired: boolean };
};

/** Public. Every option value in display order, retired ones too: old variants still need their labels. */
export async function listOptions(ctx: Context): Promise<Option[]> {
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

/** The options on offer for one category: its own and the shared ones. */
export function optionsOf(options: Option[], categoryId: number): Option[] {
  return options.filter(({ isActive, group }) => isActive && (group.categoryId ?? categoryId) === categoryId);
}
