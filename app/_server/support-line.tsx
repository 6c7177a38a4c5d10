import { connection } from "next/server";
import { getI18n } from "@/app/_server/pages";
import { Ltr } from "@/components/ui/facts";
import { TEXT_LINK } from "@/components/ui/link";
import { createContext } from "@/lib/platform/context";
import { supportPhone } from "@/lib/settings/settings";
import { getRuntime } from "./runtime";

let lastKnown = "";

/** The last one that was read, if the database is away: that is when the error page needs it. */
export async function knownSupportPhone(): Promise<string> {
  await connection();
  lastKnown = await supportPhone(createContext(getRuntime(), { kind: "anonymous" })).catch(() => lastKnown);
  return lastKnown;
}

export async function SupportLine() {
  const [{ t, f }, phone] = await Promise.all([getI18n(), knownSupportPhone()]);
  if (!phone) return null;
  return (
    <a href={`tel:${phone}`} className="flex min-h-12 w-fit items-center gap-2 px-1 text-muted text-sm">
      {t("common.supportLine")}
      <b className={TEXT_LINK}>
        <Ltr>{f.digits(phone)}</Ltr>
      </b>
    </a>
  );
}
