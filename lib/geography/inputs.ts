import * as z from "zod";
import { normalizePersian } from "@/lib/iran";
import { optional, slug, text } from "@/lib/platform/fields";

const named = { nameFa: text(80), nameEn: text(80), isActive: z.boolean() };

// With a `slug` or `number` each changes that row; without, it adds one.
export const provinceInput = z.object({ slug: slug.optional(), ...named });
export const cityInput = z.object({ slug: slug.optional(), province: slug, ...named });
export const districtInput = z.object({
  number: z.int32().optional(),
  city: slug,
  ...named,
  neighbourhoods: optional(text(2000)).transform((typed) => [
    ...new Set(
      typed
        ?.split(/[،,\n]/)
        .map(normalizePersian)
        .filter(Boolean),
    ),
  ]),
});
