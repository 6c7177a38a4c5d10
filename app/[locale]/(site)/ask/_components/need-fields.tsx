import { halfHourChoices } from "@/components/calendar/start-options";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { ChipInput } from "@/components/ui/chip";
import { CONTROL } from "@/components/ui/controls";
import { Choose, Hidden, Labelled } from "@/components/ui/plain-fields";
import { groupsOf } from "@/lib/catalog/option-lists";
import { shiftDay, tehranDay } from "@/lib/iran";
import { type Need, SPANS } from "@/lib/needs/read-need";
import { GenderChips } from "../../_components/gender-chips";

const DAYS_OFFERED = 45;
const HOURS_OFFERED = [1, 2, 3, 4, 6, 8, 12, 24];

/** The usual choices, and the one that a link brought, so that a form never shows something else than was asked. */
const including = <Value,>(usual: readonly Value[], current?: Value) => [...new Set([...usual, current ?? []].flat())];

export function NeedFields({ need, now }: { need: Need; now: Date }) {
  const { t, f, locale } = useI18n();
  const { query, ongoing, choices, chosen } = need;
  const { category, city, when, nearby } = query;
  const days = Array.from({ length: DAYS_OFFERED }, (_, ahead) => shiftDay(tehranDay(now), ahead));
  const groups = groupsOf(choices.options).filter((group) =>
    chosen.category.isShortVisits ? group.categoryId : group.isRequired,
  );
  const isShown = (slug: string) => groups.some(({ values }) => values.some((value) => value.slug === slug));
  return (
    <div className="flex flex-col gap-2.5 pb-2">
      <Hidden query={{ category, city, when, nearby, option: query.option.filter((slug) => !isShown(slug)) }} />
      <div className="grid grid-cols-2 gap-2.5">
        <Choose
          name="date"
          label={t(ongoing ? "needs.fields.firstDay" : "site.search.date")}
          current={query.date}
          choices={including(days, query.date).map((day) => [String(day), f.dayFrom(now, String(day))])}
        />
        <Choose name="time" label={t("request.startTime")} current={query.time} choices={halfHourChoices(f)} />
        {!ongoing && (
          <Choose
            name="span"
            label={t("needs.fields.span")}
            current={query.span ?? 1}
            choices={including<number>(SPANS, query.span).map((span) => [
              String(span),
              t("needs.fields.days", { span }),
            ])}
          />
        )}
        {!chosen.category.isShortVisits && (
          <Choose
            name="minutes"
            label={t("needs.fields.length")}
            none={t("needs.fields.usual")}
            current={query.minutes}
            choices={including(
              HOURS_OFFERED.map((hours) => hours * 60),
              query.minutes,
            ).map((minutes) => [String(minutes), f.duration(minutes)])}
          />
        )}
        {groups.map(({ slug, name, values, categoryId }) => (
          <Choose
            key={slug}
            name="option"
            label={f.text(name)}
            none={t(categoryId ? "site.search.any" : "needs.fields.byTheHour")}
            current={values.find((value) => query.option.includes(value.slug))?.slug}
            choices={values.map((value) => [value.slug, f.text(value.name)])}
          />
        ))}
        {choices.districts.length > 0 && (
          <Choose
            name="district"
            label={t("common.district")}
            none={t("household.address.districtUnknown")}
            current={query.district}
            choices={choices.districts.map(({ number, name }) => [String(number), f.text(name)])}
          />
        )}
        <Labelled label={t("needs.fields.maxVisit")}>
          <input
            name="maxVisit"
            dir="ltr"
            inputMode="numeric"
            maxLength={20}
            defaultValue={query.maxVisit}
            autoComplete="off"
            className={CONTROL}
          />
        </Labelled>
      </div>
      {ongoing && (
        <fieldset className="grid min-w-0 grid-cols-7 gap-1 [&>label]:min-w-0 [&>label]:px-1">
          <legend className="font-semibold text-xs">{t("request.when")}</legend>
          {f.weekdays.map((name, weekday) => (
            <ChipInput
              key={name}
              type="checkbox"
              name="weekday"
              value={weekday}
              aria-label={name}
              defaultChecked={ongoing.weekdays.includes(weekday)}
            >
              {name.slice(0, locale === "fa" ? 1 : 2)}
            </ChipInput>
          ))}
        </fieldset>
      )}
      <GenderChips current={query.gender} />
      <Button type="submit" look="outline" className="text-sm">
        {t("needs.fields.apply")}
      </Button>
    </div>
  );
}
