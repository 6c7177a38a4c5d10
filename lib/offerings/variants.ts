import { nurseServiceVariantOptions, nurseServiceVariants } from "@/db/schema";
import { listCategories } from "@/lib/catalog/categories";
import { listOptions, type Option, optionsOf } from "@/lib/catalog/options";
import { DEFAULT_MINUTES, type PriceUnit } from "@/lib/money";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { transact } from "@/lib/platform/transaction";
import { lockNurse, refreshSearchIndex } from "@/lib/search/refresh-index";

export type NewVariant = { category: string; options: string[]; priceIrr: bigint; priceUnit: PriceUnit };

/** At most one value of each dimension, and one of each required dimension. */
function choose(offered: Option[], slugs: string[]): Option[] {
  const chosen = offered.filter((option) => slugs.includes(option.slug));
  const groups = new Set(chosen.map((option) => option.group.id));
  const missesRequired = offered.some(({ group }) => group.isRequired && !groups.has(group.id));
  if (chosen.length !== slugs.length || groups.size !== chosen.length || missesRequired) {
    throw new AppError("options_incomplete");
  }
  return chosen;
}

export async function addVariant(ctx: NurseContext, input: NewVariant): Promise<{ code: string }> {
  requireActor(ctx, "nurse");
  const { nurseId } = ctx.actor;
  return transact(ctx, async (tx) => {
    await lockNurse(tx, nurseId);
    const category = found((await listCategories(tx)).filter(({ slug }) => slug === input.category));
    const options = choose(optionsOf(await listOptions(tx), category.id), input.options);

    const [variant] = await tx.db
      .insert(nurseServiceVariants)
      .values({
        code: newCode("variant"),
        nurseId,
        serviceCategoryId: category.id,
        optionSet: options.map(({ id }) => id).sort((a, b) => a - b),
        price: input.priceIrr,
        priceUnit: input.priceUnit,
        durationMinutes: DEFAULT_MINUTES[input.priceUnit],
        ...stamps(tx),
      })
      .onConflictDoNothing()
      .returning();
    if (!variant) throw new AppError("variant_exists");

    for (const { id, group } of options) {
      await tx.db
        .insert(nurseServiceVariantOptions)
        .values({ variantId: variant.id, optionGroupId: group.id, optionValueId: id });
    }
    await audit(tx, nurseServiceVariants, variant.id, "created", { price: String(variant.price) });
    await refreshSearchIndex(tx, nurseId);
    return { code: variant.code };
  });
}
