import { redirect } from "next/navigation";
import { publicPage } from "@/app/_server/pages";
import { localePath } from "@/lib/i18n/locales";
import { requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";

const PAGES = { family: "/family/bookings", nurse: "/nurse/requests", staff: "/admin/find" };

/** An SMS's link: a code without its hyphen. It looks nothing up, and the page that it leads to checks its reader. */
export default publicPage(({ ctx, params: { token = "" }, locale }) => {
  const [, prefix, letters] = /^(BY|IC|CV|OG)([A-Z0-9]{1,20})$/.exec(token.toUpperCase()) ?? [];
  if (!prefix) throw new AppError("not_found");
  requireActor(ctx, "family", "nurse", "staff");
  const { kind } = ctx.actor;
  const page = prefix === "CV" ? "/nurse/covers" : prefix === "OG" ? `/${kind}/ongoing` : PAGES[kind];
  redirect(localePath(locale, `${page}/${prefix}-${letters}`));
});
