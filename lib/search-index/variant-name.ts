import { sql } from "drizzle-orm";
import { nurseServiceVariants, serviceCategories, serviceOptionGroups, serviceOptionValues } from "@/db/schema";
import type { Locale, Localized } from "@/lib/i18n/locales";

function nameIn(locale: Locale, comma: string) {
  const name = sql.identifier(`name_${locale}`);
  return sql`coalesce(
    ${nurseServiceVariants.displayName},
    (select string_agg(label.${name}, ${comma} order by dimension.sort_order, dimension.id)
     from ${serviceOptionValues} label join ${serviceOptionGroups} dimension on dimension.id = label.option_group_id
     where label.id = any(${nurseServiceVariants.optionSet})),
    ${serviceCategories}.${name})`;
}

/** For a query that joins a variant and its category: the nurse's own wording, else its option labels, else the category. */
export const variantName = sql<Localized>`jsonb_build_object('fa', ${nameIn("fa", "، ")}, 'en', ${nameIn("en", ", ")})`;
