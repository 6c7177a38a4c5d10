import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { isolated, Ltr } from "@/components/ui/facts";
import { localMobile } from "@/lib/iran";
import type { InvitedRelative } from "@/lib/relatives/invitations";
import { AbroadSheet, InviteSheet, RelativeControls } from "./relative-sheets";

export function RelativesTab({ patient, relatives }: { patient: string; relatives: InvitedRelative[] }) {
  const { t, f } = useI18n();
  return (
    <>
      <Card>
        <p className="text-muted text-sm">{t("relatives.help")}</p>
        {relatives.length > 0 && (
          <Rows>
            {relatives.map((relative) => (
              <li key={relative.code} className="text-sm">
                <p className="flex flex-wrap items-center justify-between gap-x-2">
                  <b>{relative.name}</b>
                  <Badge tone={relative.state === "accepted" ? "good" : "neutral"}>
                    {t(`relatives.state.${relative.state}`, { day: f.day(relative.acceptBy) })}
                  </Badge>
                </p>
                <p className="text-muted">
                  {relative.phone ? <Ltr>{f.digits(localMobile(relative.phone))}</Ltr> : t("relatives.fromAbroad")}{" "}
                  {relative.acceptedBy && t("relatives.acceptedBy", { name: isolated(relative.acceptedBy) })}
                </p>
                <p>{f.list(relative.grants.map((grant) => t(`relatives.grant.${grant}`)))}</p>
                <RelativeControls relative={relative} />
              </li>
            ))}
          </Rows>
        )}
      </Card>
      <InviteSheet patient={patient} />
      <AbroadSheet patient={patient} />
    </>
  );
}
