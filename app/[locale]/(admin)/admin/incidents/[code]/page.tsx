import { EyeOff } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { EntryList } from "@/components/care/entries";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { IncidentBadge, SeverityBadge } from "@/components/visit/incident-badges";
import { recordOfIncident } from "@/lib/following/record";
import { incidentDetail } from "@/lib/incidents/queue";
import { PARTIES } from "@/lib/reports/reveal-phone";
import { OwnerSelect } from "../../_components/owner-select";
import { RecordLink } from "../../_components/record-link";
import { RevealPhone } from "../../_components/reveal-phone";
import { CloseSheet, NoteForm, ReclassifySheet } from "../_components/forms";
import { Pages, Timeline } from "../_components/timeline";
import { handOverIncidentAction, takeAndOpenAction, tellFamilyAction } from "../actions";

export const generateMetadata = titled((t) => t("incidents.column.kind"));

export default staffPage(async ({ ctx, code, t, f }) => {
  const incident = await incidentDetail(ctx, code);
  const record = await recordOfIncident(ctx, code);
  const { kind, severity, status, outcome, booking, address } = incident;
  const kindName = t(`emergency.kind.${kind}`);
  const deadline = status === "open" ? "acknowledgeBy" : "closeBy";

  const side = (
    <Card>
      {status === "open" && (
        <ActionButton action={takeAndOpenAction} input={{ code }}>
          {t("incidents.take")}
        </ActionButton>
      )}
      {status === "acknowledged" && (
        <OwnerSelect
          code={code}
          owner={incident.owner}
          colleagues={incident.colleagues}
          action={handOverIncidentAction}
        />
      )}
      <Facts>
        <Fact label={t("incidents.column.severity")}>
          <SeverityBadge severity={severity} />
        </Fact>
        <Fact label={t("incidents.column.reporter")}>{t(`incidents.reporter.${incident.reporter}`)}</Fact>
        <Fact label={t("incidents.column.booking")}>
          <RecordLink code={booking} />
        </Fact>
        {outcome ? (
          <Fact label={t("incidents.column.outcome")} strong>
            {t(`emergency.outcome.${outcome}`)}
          </Fact>
        ) : (
          <Fact label={t(`incidents.column.${deadline}`)}>
            {f.list([f.dayAndTime(incident[deadline]), ctx.now >= incident[deadline] && t("incidents.overdue")])}
          </Fact>
        )}
      </Facts>
      {!outcome && <CloseSheet code={code} />}
      {!outcome && <ReclassifySheet key={kind + severity} code={code} kind={kind} severity={severity} />}
      {!incident.isShared && (
        <ConfirmButton
          look="quiet"
          className="text-sm"
          label={t("incidents.tell")}
          warning={t("incidents.tellWarning", { kind: kindName })}
          action={tellFamilyAction}
          input={{ code }}
        />
      )}
    </Card>
  );

  return (
    <Screen
      width="desk"
      back="/admin/incidents"
      title={f.list([kindName, incident.patientName])}
      subtitle={<Ltr>{code}</Ltr>}
      aside={<IncidentBadge status={status} />}
    >
      {!outcome && <RefreshEvery seconds={15} />}
      <Columns side={side}>
        {incident.isSilent && !outcome && (
          <Notice tone="waiting">{t(severity === "minor" ? "incidents.slip" : "incidents.silent")}</Notice>
        )}
        {!incident.isShared && !incident.isSilent && (
          <Notice
            tone="waiting"
            icon={EyeOff}
            title={
              incident.sharedKind
                ? t("incidents.toldOnly", { kind: t(`emergency.kind.${incident.sharedKind}`) })
                : t("incidents.withheld")
            }
          >
            {t("incidents.withheldHelp")}
          </Notice>
        )}
        <Card title={f.list([t("incidents.column.nurse"), incident.nurseName])}>
          <UserText className="text-muted text-sm">{f.list([f.place(address), address.addressLine])}</UserText>
          <div className="-mx-2 flex flex-wrap gap-x-4">
            {PARTIES.map((party) => (
              <RevealPhone key={party} booking={booking} visit={incident.visit} party={party} />
            ))}
          </div>
        </Card>
        <Card
          title={t("incidents.recorded")}
          aside={
            <Link href={`/admin/patients/${record.patient}`} className={`${TEXT_LINK} text-sm`}>
              {t("incidents.openRecord")}
            </Link>
          }
        >
          {record.latestBooking && record.latestBooking !== booking && (
            <Notice tone="waiting">
              <p>
                {t("incidents.otherNurse")} <RecordLink code={record.latestBooking} />
              </p>
              <RevealPhone booking={record.latestBooking} party="nurse" />
            </Notice>
          )}
          {record.entries.length > 0 && <EntryList entries={record.entries} />}
        </Card>
        <Timeline timeline={incident.timeline}>
          <NoteForm code={code} />
        </Timeline>
        <Pages pages={incident.pages} />
      </Columns>
    </Screen>
  );
});
