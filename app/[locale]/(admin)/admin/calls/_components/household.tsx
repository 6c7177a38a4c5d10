import { getI18n, type Query } from "@/app/_server/pages";
import { FILTER_FIELD } from "@/app/[locale]/_components/day-filter";
import { AddressSheet } from "@/app/[locale]/(family)/family/_components/address-sheet";
import { PatientSheet } from "@/app/[locale]/(family)/family/_components/patient-sheet";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, Rows } from "@/components/ui/card";
import { Select } from "@/components/ui/controls";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { ROW_BUTTON } from "@/components/ui/table";
import { householdOf } from "@/lib/calls/for-caller";
import { type Offers, offersForCaller } from "@/lib/calls/offers";
import { addressChoices } from "@/lib/geography/address-choices";
import type { StaffContext } from "@/lib/platform/context";
import { RecordLink } from "../../_components/record-link";
import { LinkSheet } from "./call-forms";

function FindNurse({
  call,
  offers,
  addresses,
}: {
  call: string;
  offers: Offers;
  addresses: { code: string; title: string }[];
}) {
  const { t, f } = useI18n();
  const filters = [
    { name: "address", label: t("calls.address"), choices: addresses.map(({ code, title }) => [code, title]) },
    {
      name: "category",
      label: t("calls.category"),
      choices: offers.categories.map(({ slug, name }) => [slug, f.text(name)]),
    },
    {
      name: "gender",
      label: t("common.nurseGender"),
      choices: (["any", "female", "male"] as const).map((one) => [one, t(`common.gender.${one}`)]),
    },
  ] as const;
  return (
    <Card title={t("calls.find")}>
      <form className="grid grid-cols-2 items-end gap-2 xl:grid-cols-[1fr_1.5fr_1fr_auto]">
        {filters.map(({ name, label, choices }) => (
          <label key={name} htmlFor={name} className={FILTER_FIELD}>
            {label}
            <Select id={name} name={name} defaultValue={offers.chosen[name]}>
              {choices.map(([value, words]) => (
                <option key={value} value={value}>
                  {words}
                </option>
              ))}
            </Select>
          </label>
        ))}
        <Button type="submit" look="outline">
          {t("audit.filter")}
        </Button>
      </form>
      {offers.items.length === 0 && <Notice>{t("calls.noNurses")}</Notice>}
      <Rows>
        {offers.items.map(({ code, name, nurse, priceIrr, priceUnit, hasComeBefore }) => (
          <li key={code} className="flex items-center justify-between gap-3 text-sm">
            <div>
              <Link href={`/nurses/${nurse.code}`} target="_blank" className={TEXT_LINK}>
                {nurse.name}
              </Link>{" "}
              {hasComeBefore && <Badge tone="good">{t("calls.again")}</Badge>}
              <p className="text-muted text-xs">
                {f.list([f.text(name), `${f.toman(priceIrr)} ${t(`common.unit.${priceUnit}`)}`])}
              </p>
            </div>
            <ButtonLink {...ROW_BUTTON} href={`/admin/calls/${call}/${code}`}>
              {t("calls.choose")}
            </ButtonLink>
          </li>
        ))}
      </Rows>
      <Pager of={offers} path={`/admin/calls/${call}`} query={offers.chosen} />
    </Card>
  );
}

const RECENT_REQUESTS = 5;

export async function Household({
  ctx,
  call,
  query,
  page,
}: {
  ctx: StaffContext;
  call: string;
  query: Query;
  page: number;
}) {
  const [{ t, f }, { patients, addresses, requests }, offers, places] = await Promise.all([
    getI18n(),
    householdOf(ctx, call),
    offersForCaller(ctx, call, query, page),
    addressChoices(ctx),
  ]);
  return (
    <>
      {requests.length > 0 && (
        <Card title={t("calls.requests")}>
          <Rows>
            {requests
              .slice(0, RECENT_REQUESTS)
              .map(({ code, status, bookingStatus, nurseName, visitCount: count, startsAt }) => (
                <li key={code} className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1 text-sm">
                  <RecordLink code={code} />
                  <span className="flex-1 max-sm:order-last max-sm:basis-full">
                    {f.list([nurseName, t("common.visitsFrom", { count, day: f.day(startsAt) })])}
                  </span>
                  <Badge>{t(`story.status.${bookingStatus ?? status}`)}</Badge>
                  {(status === "pending_nurse_response" || status === "accepted_awaiting_payment") && (
                    <LinkSheet call={call} code={code} />
                  )}
                </li>
              ))}
          </Rows>
        </Card>
      )}
      <div className="grid gap-3 md:grid-cols-2">
        <Card title={t("calls.patients")}>
          {patients.map(({ code, displayName, ageMonths }) => (
            <p key={code} className="flex flex-wrap justify-between gap-x-3 text-sm">
              {f.list([displayName, f.age(ageMonths)])}
              <Link href={`/admin/calls/${call}/plan/${code}`} className={TEXT_LINK}>
                {t("plan.title")}
              </Link>
            </p>
          ))}
          <PatientSheet />
        </Card>
        <Card title={t("calls.addresses")}>
          {addresses.map((address) => (
            <p key={address.code} className="text-sm">
              {f.list([address.title, f.place(address)])}
            </p>
          ))}
          <AddressSheet places={places} />
        </Card>
      </div>
      {offers && patients.length > 0 ? (
        <FindNurse {...{ call, offers, addresses }} />
      ) : (
        <Notice>{t("calls.needsBoth")}</Notice>
      )}
    </>
  );
}
