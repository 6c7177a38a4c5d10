import { redirect } from "next/navigation";
import { staffPage } from "@/app/_server/pages";
import { localePath } from "@/lib/i18n/locales";
import { found } from "@/lib/platform/errors";
import { findAnything } from "@/lib/reports/find";
import { pathOf } from "../../_components/record-link";

export default staffPage(async ({ ctx, code, locale }) =>
  redirect(localePath(locale, pathOf(found(await findAnything(ctx, code))))),
);
