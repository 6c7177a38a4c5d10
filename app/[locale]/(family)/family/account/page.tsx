import type { ReactNode } from "react";
import { familyPage, titled } from "@/app/_server/pages";
import { AccountScreen } from "@/app/[locale]/_account/account-screen";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { listCities, listDistricts } from "@/lib/geography/places";
import { AddAddress } from "../_components/add-address";
import { AddPatient } from "../_components/add-patient";

export const generateMetadata = titled((t) => t("common.nav.account"));

function Entry({ name, detail, children }: { name: string; detail: string; children?: ReactNode }) {
  return (
    <p className="text-sm">
      <b className="block">{name}</b>
      <span className="text-muted">{detail}</span>
      {children}
    </p>
  );
}

export default familyPage(async ({ ctx, t, f }) => {
  const [patients, addresses, cities, districts] = await Promise.all([
    listPatients(ctx),
    listAddresses(ctx),
    listCities(ctx),
    listDistricts(ctx),
  ]);
  return (
    <AccountScreen ctx={ctx}>
      <Card title={t("family.patient.title")}>
        {patients.length === 0 && <p className="text-muted text-sm">{t("family.patient.empty")}</p>}
        {patients.map((patient) => (
          <Entry
            key={patient.code}
            name={patient.displayName}
            detail={f.list([patient.fullName, f.age(patient.ageMonths)])}
          >
            <Link
              href={`/family/patients/${patient.code}`}
              className="flex min-h-12 items-center font-semibold text-primary"
            >
              {t("account.record.title")}
            </Link>
          </Entry>
        ))}
        <AddPatient />
      </Card>
      <Card title={t("family.address.title")}>
        {addresses.length === 0 && <p className="text-muted text-sm">{t("family.address.empty")}</p>}
        {addresses.map((address) => (
          <Entry key={address.code} name={address.title} detail={f.list([f.place(address), address.addressLine])} />
        ))}
        <AddAddress cities={cities} districts={districts} />
      </Card>
    </AccountScreen>
  );
});
