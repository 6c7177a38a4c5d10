import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { Fact, Facts, UserText } from "@/components/ui/facts";
import { PhoneLink } from "@/components/ui/phone-link";
import { Attendance } from "@/components/visit/attendance";
import type { VisitFile } from "@/lib/visits/visit-file";
import { RecordLink } from "./record-link";

/** Gaps smaller than this are the network's, and not worth a line. */
const NOTABLE_MS = 2 * 60_000;

const differ = (a: Date, b: Date) => Math.abs(a.getTime() - b.getTime()) > NOTABLE_MS;

function PhoneEvent({ event }: { event: VisitFile["events"][number] }) {
  const { t, f } = useI18n();
  const { kind, occurredAt, receivedAt, deviceAt, distanceMeters, doubt } = event;
  const isLocated = kind === "check_in" || kind === "check_out" || kind === "nobody_home";
  return (
    <li className="flex flex-col gap-1 text-sm">
      <div className="flex flex-wrap items-center gap-x-2">
        <b>{t(`common.visitEvent.${kind}`)}</b>
        {isLocated && (
          <Badge>
            {distanceMeters === null ? t("visits.noFix") : t("visits.distance", { meters: distanceMeters })}
          </Badge>
        )}
        {event.hasDoorCode && <Badge tone="good">{t("visits.withDoorCode")}</Badge>}
        {event.reasonCode && <Badge>{t(`common.visitReason.${event.reasonCode}`)}</Badge>}
        <span className="ms-auto">{f.dayAndTime(occurredAt)}</span>
      </div>
      <p className="text-muted text-xs empty:hidden">
        {f.list([
          differ(receivedAt, occurredAt) && t("visits.received", { when: f.dayAndTime(receivedAt) }),
          differ(deviceAt, occurredAt) &&
            t("visits.deviceClock", { when: f.list([f.shortDate(deviceAt), f.time(deviceAt)]) }),
        ])}
      </p>
      {event.words && <UserText>{event.words}</UserText>}
      {doubt && <Badge tone="danger">{t(`visits.doubt.${doubt}`)}</Badge>}
    </li>
  );
}

function Party({ label, code, name, phone }: { label: string } & VisitFile["people"]["family"]) {
  return (
    <Fact label={label}>
      <RecordLink code={code}>{name}</RecordLink> <PhoneLink phone={phone} />
    </Fact>
  );
}

export function VisitEvidence({ file }: { file: VisitFile }) {
  const { t, f } = useI18n();
  const { events, corrections, people } = file;
  const familySaid = file.isPresenceDenied ? "denied" : file.isConfirmed ? "confirmed" : "notConfirmed";
  return (
    <>
      <Card>
        <Facts>
          <Fact label={t("tickets.booking")}>
            <RecordLink code={file.bookingCode} />
          </Fact>
          <Party label={t("tickets.sender.nurse")} {...people.nurse} />
          {people.bookedNurse && <Party label={t("visits.bookedNurse")} {...people.bookedNurse} />}
          <Party label={t("tickets.sender.family")} {...people.family} />
          <Fact label={t("visits.booked")}>{f.list([f.date(file.startsAt), f.hours(file)])}</Fact>
          {file.original && (
            <Fact label={t("visits.original")}>
              <Attendance {...file.original} />
            </Fact>
          )}
          <Fact label={t("visits.family")}>{t(`visits.${familySaid}`)}</Fact>
        </Facts>
      </Card>
      <Card title={t("visits.fromPhone")}>
        {events.length === 0 && <p className="text-muted text-sm">{t("visits.nothingSent")}</p>}
        <Rows>
          {events.map((event) => (
            <PhoneEvent key={event.id} event={event} />
          ))}
        </Rows>
      </Card>
      {corrections.length > 0 && (
        <Card title={t("visits.decisions")}>
          <Rows>
            {corrections.map((correction) => (
              <li key={correction.id} className="text-sm">
                <div className="flex flex-wrap items-center gap-x-2">
                  <b>{t(`visits.decision.${correction.isProRata ? "pro_rata" : correction.decision}`)}</b>
                  <Badge>{t(`common.visitReason.${correction.reasonCode}`)}</Badge>
                  <span className="ms-auto text-muted text-xs">
                    {f.list([correction.author, f.dayAndTime(correction.createdAt)])}
                  </span>
                </div>
                <Attendance {...correction} />
                <UserText>{correction.notes}</UserText>
              </li>
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
