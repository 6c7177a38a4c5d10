import * as z from "zod";
import { gender, pageNumber, slug } from "@/lib/platform/fields";

/** A search as it stands in the URL. What cannot be read is dropped, so a mangled link still shows results. */
export const searchFilters = z.object({
  city: slug.catch("tehran"),
  district: z.coerce.number().int().min(1).max(999).optional().catch(undefined),
  category: slug.optional().catch(undefined),
  gender: gender.optional().catch(undefined),
  page: pageNumber,
});

export type SearchFilters = z.output<typeof searchFilters>;
