import { randomUUID } from "node:crypto";
import { familyPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { requestTerms } from "@/lib/booking/request-terms";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { listCities, listDistricts } from "@/lib/geography/places";
import { tehranDay } from "@/lib/iran";
import { covers } from "@/lib/offerings/areas";
import { CancellationTerms } from "../../_components/cancellation-terms";
import { RequestForm } from "./_components/request-form";

export const generateMetadata = titled((t) => t("family.request.title"));

export default familyPage(async ({ ctx, code, t, f }) => {
  const { service, areas, settings, tiers, busy, earliestStart, lastDay } = await requestTerms(ctx, code);
  const [patients, addresses, cities, districts, holidays] = await Promise.all([
    listPatients(ctx),
    listAddresses(ctx),
    listCities(ctx),
    listDistricts(ctx),
    holidaysBetween(ctx, tehranDay(ctx.now), lastDay),
  ]);
  const isHers = (city: string) => areas.some((area) => area.city === city);
  const { priceIrr, priceUnit, durationMinutes, nurse } = service;

  return (
    <Screen
      back={`/nurses/${nurse.code}`}
      title={t("family.request.title")}
      subtitle={f.list([nurse.name, f.text(service.name)])}
    >
      <RequestForm
        submissionKey={randomUUID()}
        service={{ code, priceIrr, priceUnit, durationMinutes }}
        suggestedStart={service.isNightShift ? "20:00" : "08:00"}
        calendar={{ earliestStart, lastDay, holidays, busy }}
        patients={patients}
        addresses={addresses.map((address) => ({
          code: address.code,
          title: address.title,
          isCovered: covers(areas, address),
        }))}
        places={{
          cities: cities.filter(({ slug }) => isHers(slug)),
          districts: districts.filter(({ city }) => isHers(city)),
        }}
        minutesToPay={settings.booking_payment_deadline_minutes}
        terms={<CancellationTerms tiers={tiers} />}
      />
    </Screen>
  );
});
