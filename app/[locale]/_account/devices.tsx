import { Monitor, Smartphone } from "lucide-react";
import { userAgentFromString } from "next/server";
import { ActionButton } from "@/components/form/action-button";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import type { listDevices } from "@/lib/identity/sessions";
import { signOutDeviceAction, signOutEverywhereAction } from "./actions";

const BROWSERS = ["Chrome", "Firefox", "Safari", "Edge", "Samsung"] as const;
const SYSTEMS = ["Android", "iOS", "Windows", "Mac", "Linux"] as const;

function describe(userAgent: string, t: I18n["t"]) {
  const parsed = userAgentFromString(userAgent);
  const browser = BROWSERS.find((name) => parsed.browser.name?.includes(name)) ?? "other";
  const system = SYSTEMS.find((name) => parsed.os.name?.toLowerCase().includes(name.toLowerCase()));
  const name = system
    ? t("account.devices.on", {
        browser: t(`account.devices.browser.${browser}`),
        system: t(`account.devices.system.${system}`),
      })
    : t("account.devices.unknown");
  return { name, Icon: parsed.device.type ? Smartphone : Monitor };
}

export function Devices({ devices }: { devices: Awaited<ReturnType<typeof listDevices>> }) {
  const { t, f, locale } = useI18n();
  return (
    <Card title={t("account.devices.title")}>
      <Rows>
        {devices.map(({ code, userAgent, lastActiveAt, isCurrent }) => {
          const { name, Icon } = describe(userAgent, t);
          return (
            <li key={code} className="flex items-center gap-3 text-sm">
              <Icon className="text-muted" />
              <div className="min-w-0 flex-1">
                <p className="font-semibold">{name}</p>
                <p className="text-muted text-xs">
                  {t("account.devices.lastActive", { when: f.dayAndTime(lastActiveAt) })}
                </p>
              </div>
              {isCurrent ? (
                <Badge tone="good">{t("account.devices.thisOne")}</Badge>
              ) : (
                <ActionButton action={signOutDeviceAction} input={{ code }} look="quiet">
                  {t("account.devices.signOutOne")}
                </ActionButton>
              )}
            </li>
          );
        })}
      </Rows>
      <ActionButton action={signOutEverywhereAction} input={{ locale }} look="danger">
        {t("account.signOutEverywhere")}
      </ActionButton>
    </Card>
  );
}
