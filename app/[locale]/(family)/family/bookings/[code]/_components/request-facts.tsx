import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import type { FamilyRequest } from "@/lib/booking/family-requests";

export function RequestFacts({ request: { code, service, address } }: { request: FamilyRequest }) {
  const { t, f } = useI18n();
  return (
    <Card>
      <Facts>
        <Fact label={t("family.booking.code")}>
          <Ltr>{code}</Ltr>
        </Fact>
        <Fact label={t("family.booking.service")}>{f.list([f.text(service.category), f.text(service.name)])}</Fact>
        <Fact label={t("family.booking.address")}>{f.list([f.place(address), address.addressLine])}</Fact>
      </Facts>
    </Card>
  );
}
